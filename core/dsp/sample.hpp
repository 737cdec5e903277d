#pragma once

#include <cmath>
#include <complex>
#include <numbers>

namespace navwatch::dsp {

/// One I/Q sample. Full scale is 1; real audio has no imaginary part.
using Sample = std::complex<float>;

inline constexpr double two_pi = 2 * std::numbers::pi;

inline double to_db(double power_ratio) {
    return 10 * std::log10(power_ratio + 1e-30);
}

inline double from_db(double db) {
    return std::pow(10.0, db / 10);
}

/// |x|², without the square root or the checks that some std::norm take.
inline float power(Sample x) {
    return x.real() * x.real() + x.imag() * x.imag();
}

/// The point on the unit circle `turns` of a full turn from 1.
inline Sample phasor(double turns) {
    const double angle = two_pi * (turns - std::floor(turns));
    return {static_cast<float>(std::cos(angle)), static_cast<float>(std::sin(angle))};
}

}  // namespace navwatch::dsp
