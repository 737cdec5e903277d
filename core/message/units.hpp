#pragma once

#include <string>

namespace navwatch {

/// "1700 Hz", "4209.5 kHz", "156.525 MHz": in the unit that mariners use there.
std::string format_frequency(double hz);

/// "2026-12-20T02:00:00.000Z"
std::string format_iso_time(double unix_s);

/// "2026-12-20 02:00:00 UTC"
std::string format_utc(double unix_s);

/// "1:58", "2:03:04"
std::string format_duration(double seconds);

}  // namespace navwatch
