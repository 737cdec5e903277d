#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "core/dsp/sample.hpp"

namespace navwatch::dsp {

/// A complex tone. Its phase is an integer, so it does not drift however long it runs.
class Oscillator {
public:
    explicit Oscillator(double turns_per_sample = 0) { set_frequency(turns_per_sample); }

    /// Keeps the phase.
    void set_frequency(double turns_per_sample);

    Sample next() {
        if (used_ == batch) advance();
        return values_[used_++];
    }

    /// Shifts the samples up by the frequency, in place.
    void mix(std::span<Sample> samples);

private:
    /// Values are made this many at a time, each from the one a batch before, so that none waits for its neighbour.
    static constexpr std::size_t batch = 16;

    void advance();
    void refresh();

    std::uint64_t phase_ = 0;  ///< Of the batch's first value. 2⁶⁴ is one turn.
    std::uint64_t step_ = 0;
    std::array<Sample, batch> values_;
    std::size_t used_ = 0;
    Sample rotation_;        ///< From one value to the next,
    Sample batch_rotation_;  ///< and from one batch.
    int until_refresh_ = 0;
};

}  // namespace navwatch::dsp
