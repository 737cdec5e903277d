#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/dsc/fm_demodulator.hpp"
#include "core/dsp/downconverter.hpp"
#include "core/dsp/oscillator.hpp"
#include "core/receiver/band.hpp"

namespace navwatch::listen {

/// Enough for the 10 kHz of NAVDAT.
inline constexpr double audio_rate_hz = 24'000;

/// Makes one channel of a band audible, at a steady loudness: VHF DSC as FM, and all else as upper sideband.
class Monitor {
public:
    struct Config {
        receiver::Band band;
        double frequency_hz = 0;  ///< These two are as in a ChannelStatus.
        double bandwidth_hz = 0;
    };

    /// Throws std::invalid_argument for a channel outside the band.
    explicit Monitor(const Config& config);

    void process(std::span<const dsp::Sample> samples, std::vector<float>& audio);  ///< Appends, within ±1.

private:
    [[nodiscard]] float levelled(float value);

    dsp::Downconverter downconverter_;
    dsp::Oscillator beat_;
    std::optional<dsc::FmDemodulator> fm_;
    std::vector<dsp::Sample> channel_;
    std::vector<dsp::Sample> demodulated_;
    float peak_ = 0;
};

}  // namespace navwatch::listen
