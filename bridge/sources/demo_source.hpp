#pragma once

#include <memory>
#include <vector>

#include "bridge/source.hpp"

namespace navwatch::bridge {

/// One source for each band of the demo.
std::vector<std::unique_ptr<Source>> make_demo_sources();

}  // namespace navwatch::bridge
