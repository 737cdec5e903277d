#pragma once

#include <cstddef>
#include <memory>

#include "core/dsc/calls.hpp"
#include "core/dsp/transmitter.hpp"

namespace navwatch::dsc {

enum class Medium {
    hf,         ///< 100 Bd, with tones at ±85 Hz.
    vhf_audio,  ///< 1200 Bd, with tones at ±400 Hz. Shifted up by 1700 Hz, its real part is the audio.
    vhf_fm,     ///< Channel 70 as I/Q. It needs 24 kS/s or more.
};

/// The two lengths of dot pattern (§ 3.4).
inline constexpr std::size_t short_dot_bits = 20;
inline constexpr std::size_t long_dot_bits = 200;

/// Throws std::invalid_argument for a call that is empty or holds a number that is no symbol.
Bits to_bits(const Call& call, std::size_t dot_bits);

/// Sends any bits: those of several calls back to back, for instance.
std::unique_ptr<dsp::Transmitter> make_transmitter(Bits bits, Medium medium, double sample_rate_hz);

/// Sends one call, after the dot pattern that the standard gives it.
std::unique_ptr<dsp::Transmitter> make_transmitter(const Call& call, Medium medium, double sample_rate_hz);

}  // namespace navwatch::dsc
