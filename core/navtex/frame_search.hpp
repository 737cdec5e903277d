#pragma once

#include <cstdint>
#include <optional>

#include "core/navtex/history.hpp"

namespace navwatch::navtex {

/// A stretch of signal that looks like SITOR-B. Times are the history's.
struct Sighting {
    double offset_hz = 0;
    bool mirrored = false;
    double first_start = 0;  ///< Where the first copy of its first character starts.
    double period = 0;       ///< From one character to the next.
    int characters = 0;
    float evidence = 0;  ///< The log of its likelihood over that of random bits.
    float lead = 0;      ///< And over that of the next best timing.
};

/// Tries every clock rate, timing and polarity on the signal at `offset_hz` since the time `from`. It needs no
/// phasing: codes with four ones that recur 35 bits later give the frame away.
std::optional<Sighting> find_frame(const History& history, std::int64_t from, double offset_hz);

}  // namespace navwatch::navtex
