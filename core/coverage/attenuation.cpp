#include "core/coverage/attenuation.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace navwatch::coverage {
namespace {

using Complex = std::complex<double>;
using std::numbers::pi;

constexpr int mode_count = 200;  // At flat_below, the last is 108 dB weaker than the first.
constexpr double root_pi = 1 / std::numbers::inv_sqrtpi;

/// The magnitude of a zero of Ai′, counted from 0. The expansion is good to 10⁻⁶ from the third.
double airy_slope_zero(int index) {
    constexpr double first[] = {1.0187929716, 3.2481975822};
    if (index < 2) return first[index];
    const double t = 3 * pi / 8 * (4 * index + 1);
    return std::cbrt(t * t) * (1 - 7 / (48 * t * t) + 35 / (288 * t * t * t * t));
}

/// Over a perfect conductor the roots are the zeros of w′. Airy's equation gives dt/dq = 1/(t − q²), so each can be
/// followed from there to any ground, by Runge–Kutta, and no Airy function is ever computed.
Complex follow_root(int index, Complex q) {
    Complex t = std::polar(airy_slope_zero(index), -pi / 3);
    const Complex direction = q / std::abs(q);
    const auto slope = [&](double s, Complex root) { return direction / (root - direction * direction * s * s); };
    for (double s = 0; s < std::abs(q);) {
        const double step = std::min(0.08 * std::max(s, std::sqrt(std::abs(t))), std::abs(q) - s + 1e-12);
        const Complex k1 = slope(s, t);
        const Complex k2 = slope(s + step / 2, t + step / 2 * k1);
        const Complex k3 = slope(s + step / 2, t + step / 2 * k2);
        const Complex k4 = slope(s + step, t + step * k3);
        t += step / 6 * (k1 + 2.0 * k2 + 2.0 * k3 + k4);
        s += step;
    }
    return t;
}

/// Sommerfeld's function of a flat earth, F, and Wait's first term for its curvature, (1 + √π z − (1 − 2z²) F) / z³.
/// The numerical distance is −z².
struct FlatEarth {
    Complex flat;
    Complex curvature;
};

/// F = Σ cₙ zⁿ with cₙ = √π / Γ((n + 1) / 2). The terms that cancel in the second function are left out beforehand.
FlatEarth by_power_series(Complex z) {
    FlatEarth sum;
    Complex power = 1;
    double c = 1;
    double c_next = root_pi;
    for (int n = 0; n < 140; ++n) {
        sum.flat += c * power;
        sum.curvature += 2 * c_next * (n + 1) / (n + 2) * power;
        const double c_after = c * 2 / (n + 1);
        c = c_next;
        c_next = c_after;
        power *= z;
    }
    return sum;
}

FlatEarth by_asymptotic_series(Complex z) {
    Complex flat = 0;
    Complex term = -1;
    for (int n = 1; n <= 14; ++n) {
        term *= (1 - 2 * n) / 2.0 / (z * z);
        flat += term;
    }
    return {flat, (1.0 + root_pi * z - (1.0 - 2.0 * z * z) * flat) / (z * z * z)};
}

}  // namespace

Attenuation::Attenuation(Complex q) : q_(q) {
    for (int index = 0; index < mode_count; ++index) roots_.push_back(follow_root(index, q));
}

double Attenuation::nearly_flat_db(double x) const {
    const Complex root_x = std::polar(std::sqrt(x), -pi / 4);
    const Complex z = root_x * q_;
    const FlatEarth earth = std::abs(z) < 4 ? by_power_series(z) : by_asymptotic_series(z);
    return 20 * std::log10(std::abs(earth.flat + root_x * root_x * root_x / 4.0 * earth.curvature));
}

double Attenuation::residue_series_db(double x) const {
    // Taken relative to the first mode, whose own decay would underflow far away.
    const Complex first = roots_.front();
    Complex sum = 0;
    for (const Complex root : roots_) {
        const Complex exponent = Complex(0, -x) * (root - first);
        if (exponent.real() < -16) break;
        sum += std::exp(exponent) / (root - q_ * q_);
    }
    return 20 * std::log10(std::sqrt(pi * x) * std::abs(sum)) + 20 * std::numbers::log10e * x * first.imag();
}

}  // namespace navwatch::coverage
