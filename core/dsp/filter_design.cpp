#include "core/dsp/filter_design.hpp"

#include <algorithm>
#include <cmath>

#include "core/dsp/sample.hpp"

namespace navwatch::dsp {
namespace {

double bessel_i0(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-12 * sum; ++k) {
        term *= x * x / (4.0 * k * k);
        sum += term;
    }
    return sum;
}

/// Kaiser's formula for the window's shape.
double kaiser_beta(double rejection_db) {
    if (rejection_db > 50) return 0.1102 * (rejection_db - 8.7);
    const double excess = std::max(rejection_db - 21, 0.0);
    return 0.5842 * std::pow(excess, 0.4) + 0.07886 * excess;
}

}  // namespace

LowPass::LowPass(double pass_edge, double stop_edge, double rejection_db)
    : cutoff_((pass_edge + stop_edge) / 2),
      beta_(kaiser_beta(rejection_db)),
      window_peak_(bessel_i0(beta_)),
      half_length_(static_cast<int>((rejection_db - 7.95) / (2.285 * two_pi * (stop_edge - pass_edge)) / 2) + 1) {}

double LowPass::operator()(double t) const {
    const double position = t / half_length_;
    if (std::abs(position) >= 1) return 0;
    const double angle = two_pi * cutoff_ * t;
    const double sinc = std::abs(angle) < 1e-9 ? 1 : std::sin(angle) / angle;
    return 2 * cutoff_ * sinc * bessel_i0(beta_ * std::sqrt(1 - position * position)) / window_peak_;
}

std::vector<float> LowPass::taps() const {
    std::vector<float> taps;
    for (int t = 1 - half_length_; t < half_length_; ++t) taps.push_back(static_cast<float>((*this)(t)));
    return taps;
}

}  // namespace navwatch::dsp
