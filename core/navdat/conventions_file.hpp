#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/navdat/conventions.hpp"

namespace navwatch::navdat {

/// Reads `name = value` lines and `code` tables, as docs/navdat.md describes them. What is left out keeps its default.
/// Throws std::invalid_argument, with the line and what is wrong with it.
Conventions parse_conventions(std::string_view text);

/// The `name = value` lines that turn `from` into `to`, matrices aside.
std::vector<std::string> changed_settings(const Conventions& from, const Conventions& to);

}  // namespace navwatch::navdat
