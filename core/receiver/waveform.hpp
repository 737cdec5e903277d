#pragma once

#include <memory>

#include "core/message/decoder.hpp"
#include "core/navdat/options.hpp"

namespace navwatch::receiver {

/// What a channel listens for. Each has its own decoder.
enum class Waveform { navdat, navtex, dsc_hf, dsc_vhf, dsc_vhf_audio };

/// Midway between channel 70's two tones (ITU-R M.493-16, Annex 1, 1.3.2).
inline constexpr double vhf_subcarrier_hz = 1700;

struct WaveformTraits {
    System system;
    ChannelShape shape;
    double bandwidth_hz;  ///< The most that the signal occupies.
};

const WaveformTraits& traits(Waveform waveform);
std::unique_ptr<Decoder> make_decoder(Waveform waveform, const navdat::Options& navdat_options);

}  // namespace navwatch::receiver
