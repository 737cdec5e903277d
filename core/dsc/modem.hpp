#pragma once

#include <cstddef>

#include "core/dsc/code.hpp"

namespace navwatch::dsc {

/// From the front ends on, MF/HF and VHF share all their code, at this many samples a bit.
inline constexpr std::size_t samples_per_bit = 8;
inline constexpr std::size_t samples_per_slot = samples_per_bit * bits_per_slot;

/// A call is first timed at this bit, amid its known ones. A clock error stretches it from there.
inline constexpr int pivot_bit = 120;

/// Two tones either side of 0 Hz, of which the lower is a 1 (§ 1.4), and how to listen for them.
struct Modem {
    double baud = 0;
    double shift_hz = 0;
    double pull_in_hz = 0;
    double passband_hz = 0;  ///< Of the filter around a signal that has been found.
    double stopband_hz = 0;
    double snr_bandwidth_hz = 0;
    /// How much of the white noise in the idle tone's filter gets through that one, by its autocorrelation.
    double probed_noise_share = 1;

    [[nodiscard]] constexpr double sample_rate_hz() const { return baud * samples_per_bit; }
    [[nodiscard]] constexpr double tone_hz(std::size_t bit) const { return bit == 0 ? shift_hz / 2 : -shift_hz / 2; }
};

/// § 1.3.1
inline constexpr Modem hf_modem{.baud = 100,
                                .shift_hz = 170,
                                .pull_in_hz = 200,
                                .passband_hz = 160,
                                .stopband_hz = 280,
                                .snr_bandwidth_hz = 300,
                                .probed_noise_share = 0.94};

/// § 1.3.2
inline constexpr Modem vhf_modem{.baud = 1200,
                                 .shift_hz = 800,
                                 .pull_in_hz = 50,
                                 .passband_hz = 1100,
                                 .stopband_hz = 1900,
                                 .snr_bandwidth_hz = 2400,
                                 .probed_noise_share = 0.86};
inline constexpr double vhf_subcarrier_hz = 1700;
inline constexpr double vhf_modulation_index = 2;

}  // namespace navwatch::dsc
