#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/dsp/sample.hpp"
#include "core/navtex/alphabet.hpp"

namespace navwatch::navtex {

/// The channel's recent past, so that a signal can be read from its start once it has been found.
/// Times are counted in its samples, from the first.
class History {
public:
    static constexpr double sample_rate_hz = 1000;
    static constexpr double passband_hz = 390;
    static constexpr double samples_per_bit = sample_rate_hz / baud;
    static constexpr double samples_per_character = sample_rate_hz * character_s;
    /// `tuned` looks this many samples beyond those it returns.
    static constexpr std::int64_t reach = 32;

    History();

    void append(std::span<const dsp::Sample> samples);

    [[nodiscard]] std::int64_t begin() const { return begin_; }
    [[nodiscard]] std::int64_t end() const { return begin_ + static_cast<std::int64_t>(samples_.size()); }

    /// Zeros stand for what is not held.
    [[nodiscard]] std::vector<dsp::Sample> copy(std::int64_t first, std::size_t count) const;

    /// The signal at `offset_hz`, moved to 0 Hz with an arbitrary phase and rid of its neighbours.
    [[nodiscard]] std::vector<dsp::Sample> tuned(std::int64_t first, std::size_t count, double offset_hz) const;

private:
    std::vector<float> taps_;
    std::vector<dsp::Sample> samples_;
    std::int64_t begin_ = 0;
};

}  // namespace navwatch::navtex
