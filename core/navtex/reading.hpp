#pragma once

#include "core/navtex/alphabet.hpp"

namespace navwatch::navtex {

/// What the two copies of one character say, and how the signal stood at the time.
struct Reading {
    Likelihoods likelihoods = nothing_heard();
    /// For SITOR-B in this frame, against noise and other signals: the log of a likelihood ratio.
    float evidence = 0;

    double start_s = 0;   ///< Of the first copy.
    double period_s = 0;  ///< To the next character.
    double offset_hz = 0;
    bool mirrored = false;
    float mark_power = 0;  ///< Of each tone while it is on, less that while it is off.
    float space_power = 0;
    float noise_power = 0;  ///< In 100 Hz.

    [[nodiscard]] double end_s() const { return start_s + period_s * (repeat_delay_slots + 1) / 2; }
    [[nodiscard]] float signal_power() const { return (4 * mark_power + 3 * space_power) / bits_per_code; }
};

}  // namespace navwatch::navtex
