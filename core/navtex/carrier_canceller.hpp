#pragma once

#include <span>
#include <vector>

#include "core/dsp/fft.hpp"

namespace navwatch::navtex {

/// Subtracts steady carriers, such as a switching supply's, that stand well above the keying around them. Where there
/// is none, the samples pass unchanged. It works at the history's rate.
class CarrierCanceller {
public:
    CarrierCanceller();

    /// Appends. Output n belongs to input n, and appears up to half a second later.
    void process(std::span<const dsp::Sample> in, std::vector<dsp::Sample>& out);

private:
    void find_carriers();
    void model_carrier(double turns_per_sample);

    dsp::Fft fft_;
    std::vector<float> window_;
    std::vector<dsp::Sample> frame_;
    std::vector<dsp::Sample> carriers_;  ///< What is to be taken from the frame.
    bool is_first_frame_ = true;
};

}  // namespace navwatch::navtex
