#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/dsp/sample.hpp"

namespace navwatch::navdat {

/// Makes plain OFDM of mean power 1 fit for the air: filters its skirts away, then cancels each high peak with a pulse
/// that lies in the same band. Peaks between the samples count too. It has no delay.
class Shaper {
public:
    /// `edge_hz` is where the outermost carrier's own band ends.
    explicit Shaper(double edge_hz);

    void process(std::span<const dsp::Sample> in, std::vector<dsp::Sample>& out);  ///< Appends.
    void finish(std::vector<dsp::Sample>& out);

private:
    static constexpr std::size_t phases = 8;

    [[nodiscard]] dsp::Sample between(std::size_t index, std::size_t phase) const;
    bool cancel_peak(std::size_t index);

    std::size_t reach_;  ///< Of each filter, either way.
    std::vector<float> taps_;
    std::vector<std::vector<float>> pulses_;         ///< For a peak at each fraction of a sample.
    std::vector<std::vector<float>> interpolators_;  ///< Likewise.
    std::vector<dsp::Sample> plain_;
    std::vector<dsp::Sample> filtered_;
    std::size_t examined_;
    std::size_t lead_;  ///< Zeros at the start of filtered_ that come before the signal.
};

}  // namespace navwatch::navdat
