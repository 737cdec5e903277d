#pragma once

#include <memory>

#include "core/message/decoder.hpp"
#include "core/navdat/options.hpp"

namespace navwatch::receiver {

/// What a channel listens for. Each has its own decoder.
enum class Waveform { navdat, navtex, dsc_hf, dsc_vhf, dsc_vhf_audio };

struct WaveformTraits {
    System system;
    ChannelShape shape;
    double bandwidth_hz;  ///< The most that the signal occupies.
};

const WaveformTraits& traits(Waveform waveform);
std::unique_ptr<Decoder> make_decoder(Waveform waveform, const navdat::Options& navdat_options);

}  // namespace navwatch::receiver
