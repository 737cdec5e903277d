#pragma once

#include <vector>

namespace navwatch::dsp {

/// A Kaiser-windowed sinc low-pass as a function of time, so that it can be sampled at any phase.
/// Frequencies are fractions of the sample rate, and the gain is 1.
class LowPass {
public:
    LowPass(double pass_edge, double stop_edge, double rejection_db);

    /// The response is zero from this many samples either side of its peak.
    [[nodiscard]] int half_length() const { return half_length_; }

    /// The impulse response, `t` samples from its peak.
    [[nodiscard]] double operator()(double t) const;

    /// The 2 · half_length() − 1 taps at whole samples.
    [[nodiscard]] std::vector<float> taps() const;

private:
    double cutoff_;
    double beta_;
    double window_peak_;
    int half_length_;
};

}  // namespace navwatch::dsp
