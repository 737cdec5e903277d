#include "core/dsp/alias_notch.hpp"

#include <algorithm>
#include <complex>
#include <numeric>

#include "core/dsp/sample.hpp"

namespace navwatch::dsp {
namespace {

using ExactTaps = std::vector<std::complex<double>>;

/// Root i of the Chebyshev polynomial of this order, from 1 down to −1.
double chebyshev_root(int i, int order) {
    return std::cos(std::numbers::pi * (i + 0.5) / order);
}

/// The taps, convolved with `length` samples of a tone.
ExactTaps moving_sum(const ExactTaps& taps, std::size_t length, double turns_per_sample) {
    const auto turn = std::polar(1.0, two_pi * turns_per_sample);
    const auto whole_turn = std::polar(1.0, two_pi * turns_per_sample * static_cast<double>(length));
    ExactTaps result(taps.size() + length - 1);
    std::complex<double> sum;
    for (std::size_t i = 0; i < result.size(); ++i) {
        sum = sum * turn + (i < taps.size() ? taps[i] : 0) - (i >= length ? whole_turn * taps[i - length] : 0);
        result[i] = sum;
    }
    return result;
}

double symmetric_gain(const std::vector<double>& taps, double frequency) {
    const double middle = static_cast<double>(taps.size() - 1) / 2;
    double gain = 0;
    for (std::size_t i = 0; i < taps.size(); ++i)
        gain += taps[i] * std::cos(two_pi * frequency * (static_cast<double>(i) - middle));
    return gain;
}

/// Five symmetric taps have a gain that is a parabola in the cosine of the frequency. This one is Lagrange's, through
/// the wanted gain at three places in the passband.
std::array<double, 5> droop_equaliser(const std::vector<double>& taps, double factor, double pass_edge) {
    const auto frequency = [&](int i) { return pass_edge * chebyshev_root(i % 3, 6); };
    const auto cosine = [&](int i) { return std::cos(two_pi * frequency(i)); };
    std::array<double, 5> equaliser{};
    for (int i = 0; i < 3; ++i) {
        const double a = cosine(i + 1);
        const double b = cosine(i + 2);
        const double weight = 1 / (symmetric_gain(taps, frequency(i) / factor) * (cosine(i) - a) * (cosine(i) - b));
        const std::array<double, 5> parabola{0.25, -(a + b) / 2, a * b + 0.5, -(a + b) / 2, 0.25};
        for (std::size_t tap = 0; tap < equaliser.size(); ++tap) equaliser[tap] += weight * parabola[tap];
    }
    return equaliser;
}

}  // namespace

AliasNotch::AliasNotch(std::size_t factor, double pass_edge) {
    const int order = factor < 8 ? 6 : 4;   // Short averages have shallower notches.
    pass_edge = std::max(pass_edge, 0.05);  // Any narrower, and rounding would decide the equaliser.
    ExactTaps exact{1};
    for (int i = 0; i < order; ++i) {
        exact = moving_sum(exact, factor, pass_edge * chebyshev_root(i, order) / static_cast<double>(factor));
    }
    // The tones come in opposite pairs, so the taps are real.
    const double sum = std::accumulate(exact.begin(), exact.end(), std::complex<double>()).real();
    for (const std::complex<double> tap : exact) taps.push_back(tap.real() / sum);
    equaliser = droop_equaliser(taps, static_cast<double>(factor), pass_edge);
}

}  // namespace navwatch::dsp
