#include "core/recording/calendar.hpp"

#include <algorithm>
#include <chrono>
#include <string>

#include "core/recording/text.hpp"

namespace navwatch::recording {
namespace {

int* field_of(CivilTime& time, char letter) {
    int* const fields[] = {&time.year,   &time.month,  &time.day,        &time.hour,
                           &time.minute, &time.second, &time.millisecond};
    const std::size_t index = std::string_view("YMDhmsf").find(letter);
    return index == std::string_view::npos ? nullptr : fields[index];
}

/// 1 to 12, or 0.
int month_named(std::string_view name) {
    const std::size_t at = std::string_view("jan feb mar apr may jun jul aug sep oct nov dec").find(name);
    return name.size() == 3 && at % 4 == 0 ? static_cast<int>(at / 4) + 1 : 0;
}

/// "z", "+01:00", "-0330"
std::optional<double> zone_offset_s(std::string_view zone) {
    if (zone == "z" || zone == "utc") return 0;
    if (zone.front() != '+' && zone.front() != '-') return std::nullopt;
    for (const std::string_view layout : {"hh:mm", "hhmm", "hh"}) {
        if (zone.size() != layout.size() + 1) continue;
        const auto offset_s = match_time("19700101" + std::string(zone.substr(1)), "YYYYMMDD" + std::string(layout));
        if (offset_s) return zone.front() == '-' ? -*offset_s : *offset_s;
    }
    return std::nullopt;
}

}  // namespace

std::optional<double> to_unix_s(const CivilTime& time) {
    if (time.year < 1970 || time.year > 9999 || time.month > 12 || time.day > 31) return std::nullopt;
    if (time.hour > 23 || time.minute > 59 || time.second > 60 || time.millisecond > 999) return std::nullopt;
    const auto date = std::chrono::year{time.year} / time.month / time.day;
    if (!date.ok()) return std::nullopt;
    const auto days = static_cast<double>(std::chrono::sys_days{date}.time_since_epoch().count());
    return days * 86400 + time.hour * 3600 + time.minute * 60 + time.second + time.millisecond / 1e3;
}

std::optional<double> match_time(std::string_view text, std::string_view layout) {
    if (text.size() < layout.size()) return std::nullopt;
    CivilTime time;
    for (std::size_t i = 0; i < layout.size(); ++i) {
        if (int* field = field_of(time, layout[i])) {
            if (!is_digit(text[i])) return std::nullopt;
            *field = *field * 10 + (text[i] - '0');
        } else if (layout[i] == 'B') {
            time.month = month_named(text.substr(i, 3));
            i += 2;
        } else if (layout[i] == '_' ? std::string_view(" _-.:t").find(text[i]) == std::string_view::npos
                                    : layout[i] != text[i]) {
            return std::nullopt;
        }
    }
    return to_unix_s(time);
}

std::optional<Timestamp> parse_iso_time(std::string_view text) {
    const std::string lower = to_lower(trim(text));
    for (const std::string_view layout : {"YYYY-MM-DD_hh:mm:ss", "YYYY-MM-DD_hh:mm", "YYYYMMDD_hhmmss"}) {
        std::optional<double> unix_s = match_time(lower, layout);
        if (!unix_s) continue;
        std::string_view rest = std::string_view(lower).substr(layout.size());
        if (rest.starts_with('.')) {
            const std::size_t end = std::min(rest.find_first_not_of("0123456789", 1), rest.size());
            *unix_s += parse_number(rest.substr(0, end)).value_or(0);
            rest.remove_prefix(end);
        }
        if (rest.empty()) return Timestamp{*unix_s, false};
        if (const auto offset_s = zone_offset_s(trim(rest))) return Timestamp{*unix_s - *offset_s, true};
    }
    return std::nullopt;
}

}  // namespace navwatch::recording
