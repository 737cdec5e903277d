#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace navwatch::stations {

/// A sea area of the World-Wide Navigational Warning Service.
struct Navarea {
    int number = 0;
    std::string_view coordinator;
    std::string_view waters;
};

std::span<const Navarea> navareas();  ///< I to XXI.
std::optional<Navarea> find_navarea(int number);

std::string roman_numeral(int number);  ///< Of 1 to 39; any other number comes back in digits.

}  // namespace navwatch::stations
