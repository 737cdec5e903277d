#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

namespace navwatch::recording {

struct Timestamp {
    double unix_s = 0;
    bool zone_known = true;  ///< If not, the recorder's clock is taken as UTC but may have been local.
};

struct CivilTime {
    int year = 0;
    int month = 0;
    int day = 0;
    int hour = 0;
    int minute = 0;
    int second = 0;
    int millisecond = 0;
};

/// None for a date that does not exist or lies before 1970.
std::optional<double> to_unix_s(const CivilTime& time);

/// Reads the time that opens `text`, which is in lower case, and takes as many characters as `layout` has.
/// There Y, M, D, h, m, s and f are digits of the year to the millisecond, BBB is a month's name, and _ any separator.
std::optional<double> match_time(std::string_view text, std::string_view layout);

/// ISO 8601: "2026-12-20T02:00:00.25Z", "2026-12-20 03:00+01:00".
std::optional<Timestamp> parse_iso_time(std::string_view text);

}  // namespace navwatch::recording
