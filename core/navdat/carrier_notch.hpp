#pragma once

#include <span>
#include <vector>

#include "core/dsp/fft.hpp"

namespace navwatch::navdat {

/// Takes steady carriers out of a channel, each with a notch some 10 Hz wide. An OFDM symbol is so short that a carrier
/// would leak into dozens of cells. Where there is none, the samples pass untouched.
class CarrierNotch {
public:
    static constexpr std::size_t hop = 2048;

    CarrierNotch();

    /// Appends, a hop at a time and up to two behind. Output n belongs to input n.
    void process(std::span<const dsp::Sample> in, std::vector<dsp::Sample>& out);

private:
    void advance(std::vector<dsp::Sample>& out);
    bool keep_only_carriers();

    dsp::Fft forward_;
    dsp::Fft inverse_;
    std::vector<float> window_;
    std::vector<dsp::Sample> input_;
    std::vector<dsp::Sample> cleaned_;  ///< The same stretch, less the carriers found so far.
    std::vector<dsp::Sample> segment_;
    std::vector<dsp::Sample> spectrum_;
    bool started_ = false;
};

}  // namespace navwatch::navdat
