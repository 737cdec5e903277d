#pragma once

#include <optional>
#include <string_view>

#include "core/nmea/sentence.hpp"
#include "core/watch/fix.hpp"

namespace navwatch::nmea {

/// Reads position and time from one navigation receiver's RMC, GGA, GLL, GNS and ZDA. Only a measured fix counts:
/// not one that is invalid, simulated, typed in or reckoned.
class FixReader {
public:
    std::optional<watch::Fix> read(const Sentence& sentence);

private:
    /// ZDA has no flag of its own, and a receiver with no fix fills it from a clock that may never have been set.
    bool fix_refused_ = false;
};

inline constexpr std::string_view gpsd_greeting = "?WATCH={\"enable\":true,\"json\":true};\r\n";

/// The same from one line of gpsd's JSON.
std::optional<watch::Fix> read_gpsd_report(std::string_view line);

}  // namespace navwatch::nmea
