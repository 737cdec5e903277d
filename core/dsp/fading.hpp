#pragma once

#include <cstdint>
#include <vector>

#include "core/dsp/random.hpp"

namespace navwatch::dsp {

/// The gain of one Rayleigh path with a Gaussian Doppler spectrum (the Watterson model). Its mean power is 1.
class Fading {
public:
    /// `doppler_spread_hz` is twice the spectrum's standard deviation.
    Fading(double sample_rate_hz, double doppler_spread_hz, std::uint64_t seed);

    Sample next();

private:
    Sample next_knot();

    Random random_;
    std::vector<float> taps_;
    std::vector<Sample> noise_;
    double knots_per_sample_;
    double position_ = 0;
    Sample from_;
    Sample to_;
};

}  // namespace navwatch::dsp
