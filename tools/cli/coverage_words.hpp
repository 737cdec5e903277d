#pragma once

#include <string>

#include "core/report/json.hpp"

namespace navwatch::cli {

/// An answer of core/coverage, for people.
std::string planning_words(const report::Json& answer);

}  // namespace navwatch::cli
