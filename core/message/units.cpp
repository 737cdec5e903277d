#include "core/message/units.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdint>

namespace navwatch {
namespace {

std::string without_trailing_zeros(double value, int decimals) {
    std::string text = fmt::format("{:.{}f}", value, decimals);
    text.erase(text.find_last_not_of('0') + 1);
    if (text.back() == '.') text.pop_back();
    return text;
}

std::int64_t to_milliseconds(double unix_s) {
    constexpr double end_of_year_9999 = 253'402'300'799;
    return std::llround(std::clamp(unix_s, 0.0, end_of_year_9999) * 1000);
}

std::string date_and_time(std::int64_t unix_ms, char separator) {
    const std::int64_t seconds = unix_ms / 1000;
    const std::chrono::year_month_day date{std::chrono::sys_days{std::chrono::days{seconds / 86400}}};
    return fmt::format("{:04}-{:02}-{:02}{}{:02}:{:02}:{:02}", static_cast<int>(date.year()),
                       static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()), separator,
                       seconds / 3600 % 24, seconds / 60 % 60, seconds % 60);
}

}  // namespace

std::string format_frequency(double hz) {
    const double whole_hz = std::round(hz) + 0.0;
    if (std::abs(whole_hz) < 10e3) return fmt::format("{:.0f} Hz", whole_hz);
    if (std::abs(whole_hz) < 30e6) return without_trailing_zeros(whole_hz / 1e3, 3) + " kHz";
    return without_trailing_zeros(whole_hz / 1e6, 6) + " MHz";
}

std::string format_iso_time(double unix_s) {
    const std::int64_t unix_ms = to_milliseconds(unix_s);
    return fmt::format("{}.{:03}Z", date_and_time(unix_ms, 'T'), unix_ms % 1000);
}

std::string format_utc(double unix_s) {
    return date_and_time(to_milliseconds(unix_s), ' ') + " UTC";
}

std::string format_duration(double seconds) {
    const auto whole = static_cast<std::int64_t>(std::max(seconds, 0.0));
    if (whole < 3600) return fmt::format("{}:{:02}", whole / 60, whole % 60);
    return fmt::format("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
}

}  // namespace navwatch
