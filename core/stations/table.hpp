#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/geo/position.hpp"
#include "core/message/message.hpp"

namespace navwatch::stations {

/// One service of a coast station: a station that sends on two frequencies is there twice.
struct Station {
    System system = System::navtex;
    double frequency_hz = 0;
    std::string code;  ///< NAVTEX: the letter. NAVDAT: NAVAREA and number, as "1/23".
    std::string name;
    std::string country;
    int navarea = 0;  ///< 0 if unknown.
    geo::Position position;
    double range_nm = 0;         ///< 0 if none is stated.
    std::vector<int> slots_min;  ///< When its broadcasts begin, in minutes after 00:00 UTC.
    int slot_length_min = 10;

    bool operator==(const Station&) const = default;
};

/// The table that comes with Navwatch.
const std::vector<Station>& built_in();
inline constexpr std::string_view built_in_date = "2026-12-20";  ///< When it was compiled.

/// The turns that a letter gives a NAVTEX station: A at 00:00, B at 00:10 and so on to X, every four hours.
std::vector<int> navtex_slots_min(char letter);

/// A list in CSV, as spreadsheets save it. Throws std::invalid_argument, naming the line and the column.
std::vector<Station> parse_csv(std::string_view bytes);
std::string to_csv(const std::vector<Station>& stations);

/// `base`, in which each station of `additions` is added, or takes the place of its own older entry.
std::vector<Station> merged(std::vector<Station> base, const std::vector<Station>& additions);

/// The code by which a message names its station, if that was received.
std::optional<std::string> code_of(const Message& message);

/// Who may have sent on this frequency under this code, the likeliest first: just one only where the ship's position
/// leaves no doubt, or nobody shares the code. A frequency that is no channel, such as an audio offset, fits any.
std::vector<Station> candidates(const std::vector<Station>& table, System system, double frequency_hz,
                                std::string_view code, const std::optional<geo::Position>& ship);

struct Slot {
    Station station;
    double start_unix_s = 0;
    double end_unix_s = 0;
    std::optional<geo::Course> course;  ///< From the ship to the station.
    bool in_range = false;              ///< The ship is within the station's stated range, or 200 NM if it has none.
};

/// The broadcasts that overlap a time, earliest first. With a position, only those that might be heard there.
std::vector<Slot> schedule(const std::vector<Station>& table, const std::optional<geo::Position>& ship,
                           double from_unix_s, double until_unix_s);

}  // namespace navwatch::stations
