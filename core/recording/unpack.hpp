#pragma once

#include <cstdint>
#include <span>

#include "core/dsp/sample.hpp"
#include "core/recording/sample_format.hpp"

namespace navwatch::recording {

/// Counts of single values: an I/Q sample is two.
struct SampleHealth {
    std::uint64_t values = 0;
    std::uint64_t clipped = 0;
    std::uint64_t invalid = 0;  ///< NaN, infinite, or too large to compute with.
};

/// Converts out.size() frames, with full scale at 1. The first channel becomes the real part and the second, if there
/// is one, the imaginary part. Invalid values become zero.
void unpack(std::span<const std::uint8_t> bytes, const SampleFormat& format, std::span<dsp::Sample> out,
            SampleHealth& health);

}  // namespace navwatch::recording
