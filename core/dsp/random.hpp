#pragma once

#include <cmath>
#include <cstdint>

#include "core/dsp/sample.hpp"

namespace navwatch::dsp {

/// Seeded random numbers (SplitMix64) that, unlike <random>'s distributions, are the same on every platform.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) { state_ = bits(); }

    std::uint64_t bits() {
        std::uint64_t z = state_ += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    /// 0 to count − 1.
    std::uint32_t below(std::uint32_t count) { return static_cast<std::uint32_t>(((bits() >> 32) * count) >> 32); }

    /// In [0, 1).
    double uniform() { return static_cast<double>(bits() >> 11) * 0x1p-53; }

    /// Complex Gaussian of mean power 1.
    Sample gaussian() {
        for (;;) {
            const std::uint64_t word = bits();
            const Sample point(static_cast<float>(static_cast<std::int32_t>(word)) * 0x1p-31F,
                               static_cast<float>(static_cast<std::int32_t>(word >> 32)) * 0x1p-31F);
            const float radius_squared = power(point);
            if (radius_squared < 1 && radius_squared > 0) {
                return point * std::sqrt(-std::log(radius_squared) / radius_squared);
            }
        }
    }

private:
    std::uint64_t state_;
};

}  // namespace navwatch::dsp
