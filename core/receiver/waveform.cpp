#include "core/receiver/waveform.hpp"

#include <array>

#include "core/dsc/decoder.hpp"
#include "core/navdat/decoder.hpp"
#include "core/navtex/decoder.hpp"

namespace navwatch::receiver {

const WaveformTraits& traits(Waveform waveform) {
    static constexpr std::array<WaveformTraits, 5> table{{
        {System::navdat, navdat::Decoder::shape, 10'000},
        {System::navtex, navtex::Decoder::shape, 300},
        {System::dsc, dsc::HfDecoder::shape, 300},
        {System::dsc, dsc::VhfDecoder::shape, 16'000},
        {System::dsc, dsc::VhfAudioDecoder::shape, 2'000},
    }};
    return table[static_cast<std::size_t>(waveform)];
}

std::unique_ptr<Decoder> make_decoder(Waveform waveform, const navdat::Options& navdat_options) {
    switch (waveform) {
        case Waveform::navdat:
            return std::make_unique<navdat::Decoder>(navdat_options);
        case Waveform::navtex:
            return std::make_unique<navtex::Decoder>();
        case Waveform::dsc_hf:
            return std::make_unique<dsc::HfDecoder>();
        case Waveform::dsc_vhf:
            return std::make_unique<dsc::VhfDecoder>();
        case Waveform::dsc_vhf_audio:
            break;
    }
    return std::make_unique<dsc::VhfAudioDecoder>();
}

}  // namespace navwatch::receiver
