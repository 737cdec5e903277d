#pragma once

#include <numbers>
#include <string>
#include <string_view>

namespace navwatch::geo {

inline constexpr double radians_per_degree = std::numbers::pi / 180;
inline constexpr double nm_per_degree = 60;  ///< The earth is the navigator's sphere, on which a minute is a mile.
inline constexpr double km_per_nm = 1.852;

/// North and east are positive.
struct Position {
    double latitude_deg = 0;
    double longitude_deg = 0;  ///< −180 to 180.

    bool operator==(const Position&) const = default;
};

/// The great circle from one position to another.
struct Course {
    double range_nm = 0;
    double bearing_deg = 0;  ///< True, at the start: 0 to 360.
};

double wrap_longitude(double longitude_deg);  ///< Into −180 to 180.

Course course(const Position& from, const Position& to);
Position destination(const Position& from, const Course& course);

/// A position as people type it. Throws std::invalid_argument with a sentence that says what is wrong.
Position parse_position(std::string_view typed);

std::string format_position(const Position& position);  ///< "54°10.50′N 010°20.00′E"
std::string format_course(const Course& course);        ///< "12.4 NM, 087°"

}  // namespace navwatch::geo
