#pragma once

#include <optional>

#include "core/navdat/jtt/packet.hpp"

/// The letters of JT/T Table C.2, beside the subjects of M.2058-1 Table 27.
namespace navwatch::navdat::jtt {

std::optional<char> letter_of(int subject);
NavdatTag tag_of(const Label& label);

}  // namespace navwatch::navdat::jtt
