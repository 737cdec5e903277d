#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "core/dsp/random.hpp"
#include "core/dsp/sample.hpp"

namespace navwatch::test {

using Samples = std::vector<dsp::Sample>;

inline Samples tone(double frequency_hz, double sample_rate_hz, double seconds, float amplitude = 1) {
    Samples samples(static_cast<std::size_t>(seconds * sample_rate_hz));
    for (std::size_t i = 0; i < samples.size(); ++i) {
        samples[i] = amplitude * dsp::phasor(frequency_hz * static_cast<double>(i) / sample_rate_hz);
    }
    return samples;
}

inline Samples white_noise(std::size_t count, std::uint64_t seed, float amplitude = 1) {
    dsp::Random random(seed);
    Samples samples(count);
    for (dsp::Sample& sample : samples) sample = amplitude * random.gaussian();
    return samples;
}

inline double mean_power(std::span<const dsp::Sample> samples) {
    double sum = 0;
    for (const dsp::Sample sample : samples) sum += dsp::power(sample);
    return sum / static_cast<double>(samples.size());
}

/// Hands `feed` all the samples, in blocks of random sizes from 0 to `longest`.
template <typename Feed>
void in_random_blocks(std::span<const dsp::Sample> samples, std::uint32_t longest, Feed feed) {
    dsp::Random random(longest);
    while (!samples.empty()) {
        const auto block = samples.first(std::min<std::size_t>(samples.size(), random.below(longest + 1)));
        feed(block);
        samples = samples.subspan(block.size());
    }
}

/// All that a block with process(in, out) and finish(out) makes of the samples.
template <typename Block>
Samples run_through(Block block, std::span<const dsp::Sample> samples, std::uint32_t longest = 50'000) {
    Samples out;
    in_random_blocks(samples, longest, [&](auto part) { block.process(part, out); });
    block.finish(out);
    return out;
}

}  // namespace navwatch::test
