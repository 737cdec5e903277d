#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "core/dsp/alias_notch.hpp"
#include "core/dsp/oscillator.hpp"
#include "core/dsp/resampler.hpp"

namespace navwatch::dsp {

/// Cuts one channel out of a band: moves it to 0 Hz and brings it to its own rate, with aliases 80 dB down and no
/// delay.
///
/// A band-pass filter, computed only where an output is due, first takes the rate down to a few times the channel's.
/// Mixing and the sharp filter then run at that low rate, so an input sample costs four complex multiplications
/// whatever the two rates are.
class Downconverter {
public:
    struct Config {
        double input_rate_hz = 0;
        double offset_hz = 0;  ///< The channel's centre within the input.
        double output_rate_hz = 0;
        double passband_hz = 0;  ///< As for a Resampler.
        double stopband_hz = 0;
    };

    explicit Downconverter(const Config& config);

    void process(std::span<const Sample> in, std::vector<Sample>& out);  ///< Appends.
    void finish(std::vector<Sample>& out);                               ///< Appends the rest, up to the input's end.

private:
    Downconverter(const Config& config, const std::optional<AliasNotch>& filter);

    std::size_t decimate(std::span<const Sample> in, std::size_t from);

    std::size_t factor_;
    std::size_t length_ = 0;
    std::size_t lead_ = 0;
    std::vector<float> real_taps_;  ///< Each tap twice: once for I and once for Q.
    std::vector<float> imag_taps_;
    std::vector<Sample> pending_;  ///< The input from the start of the next output's window.
    std::vector<Sample> coarse_;
    Oscillator mixer_;
    Resampler resampler_;
};

}  // namespace navwatch::dsp
