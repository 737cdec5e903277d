#pragma once

#include <span>
#include <vector>

#include "core/dsp/fft.hpp"
#include "core/dsp/oscillator.hpp"

namespace navwatch::dsc {

/// Subtracts a steady carrier, such as a power supply's whistle, with a notch about 1 Hz wide.
///
/// It takes on a carrier only while that is alone in the channel. Some transmitters put much of a call's power into
/// two spectral lines, and those must be left alone.
class CarrierCanceller {
public:
    explicit CarrierCanceller(double sample_rate_hz);

    void process(std::span<dsp::Sample> samples);  ///< In place.

private:
    void search();
    void follow();

    float follow_rate_;
    dsp::Fft fft_;
    std::vector<dsp::Sample> block_;
    std::vector<dsp::Sample> spectrum_;

    float found_power_ = 0;  ///< 0 while there is no carrier.
    double turns_per_sample_ = 0;
    dsp::Oscillator tone_;
    dsp::Sample amplitude_;
    dsp::Sample earlier_amplitude_;  ///< A block ago.
};

}  // namespace navwatch::dsc
