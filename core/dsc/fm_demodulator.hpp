#pragma once

#include <cstdint>
#include <deque>
#include <span>
#include <vector>

#include "core/dsp/sample.hpp"

namespace navwatch::dsc {

/// Narrow-band FM to de-emphasised audio, with a short record of the carrier.
class FmDemodulator {
public:
    struct Carrier {
        double offset_hz = 0;
        double power = 0;
        double noise_power = 0;
    };

    /// `bandwidth_hz` is that of the filter before it.
    FmDemodulator(double sample_rate_hz, double bandwidth_hz)
        : sample_rate_hz_(sample_rate_hz), bandwidth_hz_(bandwidth_hz) {}

    void process(std::span<const dsp::Sample> in, std::vector<dsp::Sample>& audio);  ///< Appends.

    /// Between two times, as far as they lie within the last few seconds.
    [[nodiscard]] Carrier carrier(double from_s, double to_s) const;

    [[nodiscard]] double time_s() const { return static_cast<double>(count_) / sample_rate_hz_; }

private:
    struct Sums {
        double power = 0;
        double power_squared = 0;
        std::complex<double> turn;
    };

    void record(dsp::Sample sample, dsp::Sample turn);

    double sample_rate_hz_;
    double bandwidth_hz_;
    dsp::Sample previous_;
    dsp::Sample mean_turn_;
    float mean_power_ = 0;
    float audio_ = 0;
    std::uint64_t count_ = 0;
    std::uint64_t first_block_ = 0;
    std::deque<Sums> blocks_;
};

}  // namespace navwatch::dsc
