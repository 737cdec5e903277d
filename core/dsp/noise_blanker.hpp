#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/dsp/sample.hpp"

namespace navwatch::dsp {

/// Zeroes lightning crashes while they are still short, before a narrow filter smears them.
///
/// It compares the power in slices of a quarter of a millisecond with the median power on both sides of them, so a
/// signal that starts, stops or fades is left alone.
class NoiseBlanker {
public:
    struct Config {
        double sample_rate_hz = 0;
        float threshold_db = 12;  ///< Above the running median; OFDM peaks stay below it.
    };

    explicit NoiseBlanker(const Config& config);

    /// Appends. Output n is input n or zero, and appears up to 60 ms of input later.
    void process(std::span<const Sample> in, std::vector<Sample>& out);
    void finish(std::vector<Sample>& out);

private:
    struct Block {
        std::vector<Sample> samples;
        std::vector<float> slice_power;
        float median = 0;
    };

    void measure(Block& block);
    void advance(std::vector<Sample>& out);

    float threshold_;
    std::size_t slice_length_;
    std::size_t block_length_;
    float previous_median_ = 0;
    bool in_crash_ = false;
    Block current_;
    Block next_;
    std::vector<float> scratch_;
};

}  // namespace navwatch::dsp
