#pragma once

#include <map>
#include <string>
#include <string_view>

namespace navwatch::trust {

/// Names for NAVDAT's subjects, by code.
using Subjects = std::map<int, std::string>;

/// Rows of a code and a name, as spreadsheets save them, perhaps under a heading. Throws std::invalid_argument, naming
/// the line.
Subjects parse_subjects(std::string_view csv);

std::string to_csv(const Subjects& subjects);

}  // namespace navwatch::trust
