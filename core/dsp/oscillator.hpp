#pragma once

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
        if (until_refresh_-- == 0) refresh();
        const Sample value = value_;
        value_ *= rotation_;
        phase_ += step_;
        return value;
    }

    /// Shifts the samples up by the frequency, in place.
    void mix(std::span<Sample> samples) {
        for (Sample& sample : samples) sample *= next();
    }

private:
    void refresh();

    std::uint64_t phase_ = 0;  ///< 2⁶⁴ is one turn.
    std::uint64_t step_ = 0;
    Sample value_;
    Sample rotation_;
    int until_refresh_ = 0;
};

}  // namespace navwatch::dsp
