#include "core/dsp/fading.hpp"

#include <algorithm>

namespace navwatch::dsp {
namespace {

/// The gain is computed this often in 1 / spread, and follows straight lines between.
constexpr double knots_per_spread = 64;

}  // namespace

Fading::Fading(double sample_rate_hz, double doppler_spread_hz, std::uint64_t seed)
    : random_(seed), knots_per_sample_(knots_per_spread * doppler_spread_hz / sample_rate_hz) {
    // A power spectrum of deviation σ needs a Gaussian pulse of deviation 1 / (2π · √2 · σ).
    const double deviation = knots_per_spread / (two_pi * std::numbers::sqrt2 / 2);
    const double scale = 1 / std::sqrt(deviation * std::sqrt(std::numbers::pi));
    const int reach = static_cast<int>(4.5 * deviation);
    for (int t = -reach; t <= reach; ++t) {
        taps_.push_back(static_cast<float>(scale * std::exp(-t * t / (2 * deviation * deviation))));
        noise_.push_back(random_.gaussian());
    }
    from_ = next_knot();
    to_ = next_knot();
}

Sample Fading::next_knot() {
    std::rotate(noise_.begin(), noise_.begin() + 1, noise_.end());
    noise_.back() = random_.gaussian();
    Sample sum;
    for (std::size_t i = 0; i < taps_.size(); ++i) sum += taps_[i] * noise_[i];
    return sum;
}

Sample Fading::next() {
    while (position_ >= 1) {
        position_ -= 1;
        from_ = to_;
        to_ = next_knot();
    }
    const Sample gain = from_ + (to_ - from_) * static_cast<float>(position_);
    position_ += knots_per_sample_;
    return gain;
}

}  // namespace navwatch::dsp
