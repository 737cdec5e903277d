#pragma once

#include <string>

#include "core/trust/primitives.hpp"

namespace navwatch::bridge {

/// Throws std::runtime_error if libsodium cannot start.
const trust::Primitives& sodium();

/// From the system's generator.
std::string random_key_bytes();

}  // namespace navwatch::bridge
