#pragma once

#include <optional>
#include <span>

#include "core/geo/plain_text.hpp"

namespace navwatch::watch {

/// A time in UTC as a message states it, perhaps without its month or year.
struct StatedTime {
    int year = 0;   ///< 0 if not stated.
    int month = 0;  ///< Likewise.
    int day = 0;
    int minute_of_day = 0;   ///< A date alone lasts to its end, 1440.
    std::size_t tokens = 0;  ///< How many it takes.
};

/// The time that opens `tokens`: "121200 UTC DEC 26", "121200Z", "1200 UTC 12 DEC", "12 DEC 2026", "2026-12-12 12:00".
std::optional<StatedTime> read_stated_time(std::span<const geo::Token> tokens);

/// The first such time that is not before `earliest_unix_s`; or the one time, if its year is stated.
std::optional<double> first_from(const StatedTime& time, double earliest_unix_s);

int year_of(double unix_s);
int full_year(int year);  ///< 26 is 2026.
bool is_month_name(const geo::Token& token);

}  // namespace navwatch::watch
