#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/dsp/sample.hpp"

namespace navwatch::dsp {

/// Changes the sample rate by any ratio. It has no delay: output n is the input at time n / output rate, and appears
/// once the input has run a few samples past that. To go far down, use a Downconverter.
class Resampler {
public:
    static constexpr double widest_passband = 0.45;  ///< Of the lower rate.

    struct Config {
        double input_rate_hz = 0;
        double output_rate_hz = 0;
        double passband_hz = 0;  ///< ± this stays flat and free of aliases, up to widest_passband.
        double stopband_hz = 0;  ///< All beyond ± this goes. 0: only what would fold into the passband.
        double rejection_db = 85;
        std::span<const double> equaliser;  ///< An odd number of taps at the input rate, to be applied too; or none.
    };

    explicit Resampler(const Config& config);

    void process(std::span<const Sample> in, std::vector<Sample>& out);  ///< Appends.
    void finish(std::vector<Sample>& out);                               ///< Appends the rest, up to the input's end.

private:
    std::size_t half_length_;
    std::size_t length_;
    std::vector<float> taps_;  ///< A row for each phase, each tap twice: once for I and once for Q.
    std::vector<Sample> pending_;
    std::size_t index_ = 0;       ///< Where in pending_ the next output's window starts,
    std::uint64_t fraction_ = 0;  ///< and how far beyond that sample.
    std::uint64_t step_ = 0;
};

}  // namespace navwatch::dsp
