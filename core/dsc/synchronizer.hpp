#pragma once

#include <optional>
#include <span>

#include "core/dsc/tone_meter.hpp"

// A call is short, so its clock and frequency are fitted to all of it at once rather than followed by loops.
namespace navwatch::dsc {

/// Finds the clock, up to 1.2% off, from the phasing and from the agreement of the two copies. `contrast` is a
/// ToneMeter's, and slot 0 starts near `start`.
BitClock find_clock(std::span<const float> contrast, double start, std::size_t slots);

/// Improves a clock once the bits are known.
BitClock refine_clock(std::span<const float> contrast, BitClock clock, const Bits& bits);

/// The signal's centre, from how the phase turns while the tone stays. None if the phase is not steady even then.
std::optional<double> measure_offset_hz(std::span<const BitTones> tones, const Bits& bits, const Modem& modem,
                                        const BitClock& clock);

/// How the phase of a phase-continuous transmitter moves, in turns. A bit's phase is the sum of the steps of the bits
/// before it, and for a 1 the skew too. The skew takes up timing error and the channel's delay between the tones.
struct PhaseTrack {
    double step = 0;       ///< The mean of the two tones' steps,
    double deviation = 0;  ///< and how far a 0's lies above it.
    double skew = 0;
    double step_drift = 0;  ///< For each slot from the middle one.
    double skew_drift = 0;
    double middle_slot = 0;

    /// The turns that undo these within one slot.
    struct Rotations {
        std::array<dsp::Sample, 2> step;
        std::array<dsp::Sample, 2> skew;
    };
    [[nodiscard]] Rotations undo(std::size_t slot) const;
};

PhaseTrack fit_phase(std::span<const BitTones> tones, const Bits& bits);

}  // namespace navwatch::dsc
