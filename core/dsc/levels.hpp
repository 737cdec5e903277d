#pragma once

#include <span>
#include <vector>

#include "core/dsc/tone_meter.hpp"

namespace navwatch::dsc {

/// Each bit's tones, weighted by the amplitude A and the noise N expected there. Bits whose phases agree have a
/// likelihood, against noise alone, of I₀(|Σ tone|) · exp(−Σ snr).
struct WeightedBits {
    std::vector<BitTones> tones;            ///< Times 2A/N.
    std::vector<std::array<float, 2>> snr;  ///< A²/N.
};

/// Follows each tone's fading, and gives little weight to gaps and bursts. `bits` is the best guess at the call, which
/// may end before the tones do.
WeightedBits weigh_bits(std::span<const BitTones> tones, const Bits& bits, const Modem& modem);

struct SignalLevels {
    std::array<double, 2> tone_power{};
    double noise_power = 0;  ///< In a bandwidth of the baud rate.

    [[nodiscard]] double power() const { return (tone_power[0] + tone_power[1]) / 2; }
};

/// Over a whole call, for its report.
SignalLevels measure_levels(std::span<const BitTones> tones, const Bits& bits, const Modem& modem);

/// The logarithm of the modified Bessel function I₀, to within 0.002.
float log_bessel_i0(float x);

}  // namespace navwatch::dsc
