#include "core/stations/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace navwatch::stations {
namespace {

constexpr double day_s = 86400;
constexpr double channel_tolerance_hz = 2000;
constexpr double lowest_channel_hz = 400e3;
constexpr double highest_channel_hz = 30e6;

constexpr double unstated_range_nm = 200;
constexpr double sky_wave_mf_nm = 1000;  // Where a station is commonly heard at night.
constexpr double sky_wave_hf_nm = 3000;
constexpr double same_site_nm = 30;
constexpr double longest_schedule_s = 8 * day_s;

double service_range_nm(const Station& station) {
    return station.range_nm > 0 ? station.range_nm : unstated_range_nm;
}

double farthest_heard_nm(const Station& station) {
    return std::max(station.range_nm, station.frequency_hz < 3e6 ? sky_wave_mf_nm : sky_wave_hf_nm);
}

bool sends_on(const Station& station, double frequency_hz) {
    return std::abs(station.frequency_hz - frequency_hz) <= channel_tolerance_hz;
}

/// A NAVTEX letter is used again further along the coast; a NAVDAT number is not.
bool same_service(const Station& a, const Station& b) {
    if (a.system != b.system || a.code != b.code || !sends_on(a, b.frequency_hz)) return false;
    return a.system == System::navdat || a.name == b.name ||
           geo::course(a.position, b.position).range_nm < same_site_nm;
}

}  // namespace

std::vector<int> navtex_slots_min(char letter) {
    std::vector<int> slots_min;
    if (letter < 'A' || letter > 'X') return slots_min;
    for (int start = (letter - 'A') * 10; start < 24 * 60; start += 4 * 60) slots_min.push_back(start);
    return slots_min;
}

std::vector<Station> merged(std::vector<Station> base, const std::vector<Station>& additions) {
    for (const Station& addition : additions) {
        const auto older =
            std::find_if(base.begin(), base.end(), [&](const Station& s) { return same_service(s, addition); });
        if (older == base.end()) {
            base.push_back(addition);
        } else {
            *older = addition;
        }
    }
    return base;
}

std::optional<std::string> code_of(const Message& message) {
    if (const auto* navtex = std::get_if<NavtexContent>(&message.content)) {
        const bool lettered =
            navtex->id && !navtex->id->empty() && navtex->id->front() >= 'A' && navtex->id->front() <= 'Z';
        if (lettered) return navtex->id->substr(0, 1);
    }
    if (const auto* navdat = std::get_if<NavdatContent>(&message.content); navdat != nullptr && navdat->broadcast) {
        if (navdat->broadcast->transmitter_id) return std::nullopt;  // It names no NAVAREA and no station.
        return fmt::format("{}/{}", navdat->broadcast->navarea, navdat->broadcast->station);
    }
    return std::nullopt;
}

std::vector<Station> candidates(const std::vector<Station>& table, System system, double frequency_hz,
                                std::string_view code, const std::optional<geo::Position>& ship) {
    const bool any_channel = frequency_hz < lowest_channel_hz || frequency_hz > highest_channel_hz;
    std::vector<Station> found;
    for (const Station& station : table) {
        if (station.system == system && station.code == code && (any_channel || sends_on(station, frequency_hz))) {
            found.push_back(station);
        }
    }
    if (!ship || found.empty()) return found;

    const auto range_nm = [&](const Station& station) { return geo::course(*ship, station.position).range_nm; };
    std::stable_sort(found.begin(), found.end(),
                     [&](const Station& a, const Station& b) { return range_nm(a) < range_nm(b); });
    // A rival shares the time slot, so within the nearest station's range one at twice the distance is drowned.
    // Further out, the sky wave may bring in any that is not a great deal further.
    const double nearest_nm = range_nm(found.front());
    const bool served = nearest_nm <= service_range_nm(found.front());
    const double limit_nm = served ? 2 * nearest_nm : std::max(2 * nearest_nm, farthest_heard_nm(found.front()));
    const double nearest_hz = found.front().frequency_hz;
    std::erase_if(found, [&](const Station& station) {
        const bool reaches = range_nm(station) <= service_range_nm(station);
        const bool other_channel = !sends_on(station, nearest_hz) && range_nm(station) <= sky_wave_mf_nm;
        return range_nm(station) > limit_nm && !reaches && !other_channel;
    });
    return found;
}

std::vector<Slot> schedule(const std::vector<Station>& table, const std::optional<geo::Position>& ship,
                           double from_unix_s, double until_unix_s) {
    std::vector<Slot> slots;
    if (!std::isfinite(from_unix_s) || !(until_unix_s >= from_unix_s)) return slots;
    until_unix_s = std::min(until_unix_s, from_unix_s + longest_schedule_s);
    const double first_day_s = (std::floor(from_unix_s / day_s) - 1) * day_s;  // Yesterday's last may still be on.
    const int days = static_cast<int>((until_unix_s - first_day_s) / day_s) + 1;
    for (const Station& station : table) {
        const auto course = ship ? std::optional(geo::course(*ship, station.position)) : std::nullopt;
        if (course && course->range_nm > farthest_heard_nm(station)) continue;
        const bool in_range = course && course->range_nm <= service_range_nm(station);
        for (int day = 0; day < days; ++day) {
            for (const int start_min : station.slots_min) {
                const double start_s = first_day_s + day * day_s + start_min * 60;
                const double end_s = start_s + station.slot_length_min * 60;
                const bool begun = start_s < until_unix_s || start_s <= from_unix_s;
                if (begun && end_s > from_unix_s) slots.push_back({station, start_s, end_s, course, in_range});
            }
        }
    }
    const auto order = [](const Slot& slot) {
        return std::pair(slot.start_unix_s, slot.course ? slot.course->range_nm : 0);
    };
    std::stable_sort(slots.begin(), slots.end(), [&](const Slot& a, const Slot& b) { return order(a) < order(b); });
    return slots;
}

}  // namespace navwatch::stations
