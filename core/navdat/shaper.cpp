#include "core/navdat/shaper.hpp"

#include <algorithm>

#include "core/dsp/filter_design.hpp"
#include "core/navdat/format.hpp"

namespace navwatch::navdat {
namespace {

constexpr double skirt_width_hz = 500;
constexpr double skirt_rejection_db = 60;
/// The standard allows 10 dB. The margin is for a short broadcast, whose mean power can fall below 1.
constexpr double peak_limit_db = 9.4;
constexpr double peak_target_db = 9.2;

std::vector<float> sample_response(const dsp::LowPass& filter, std::size_t reach, double delay, double gain) {
    std::vector<float> taps(2 * reach + 1);
    for (std::size_t i = 0; i < taps.size(); ++i) {
        taps[i] = static_cast<float>(gain * filter(static_cast<double>(i) - static_cast<double>(reach) - delay));
    }
    return taps;
}

dsp::Sample weighted_sum(const dsp::Sample* samples, const std::vector<float>& taps) {
    dsp::Sample sum;
    for (std::size_t i = 0; i < taps.size(); ++i) sum += samples[i] * taps[i];
    return sum;
}

}  // namespace

Shaper::Shaper(double edge_hz) {
    const double pass = edge_hz / baseband_rate_hz;
    const double stop = (edge_hz + skirt_width_hz) / baseband_rate_hz;
    const dsp::LowPass filter(pass, stop, skirt_rejection_db);
    const dsp::LowPass interpolator(stop, 1 - stop, skirt_rejection_db);
    reach_ = filter.half_length();
    taps_ = sample_response(filter, reach_, 0, 1);
    for (std::size_t phase = 0; phase < phases; ++phase) {
        const double delay = static_cast<double>(phase) / phases;
        pulses_.push_back(sample_response(filter, reach_, delay, 1 / filter(0)));
        interpolators_.push_back(sample_response(interpolator, interpolator.half_length(), delay, 1));
    }
    plain_.resize(reach_);
    examined_ = lead_ = 2 * reach_;
    filtered_.resize(lead_);
}

dsp::Sample Shaper::between(std::size_t index, std::size_t phase) const {
    return weighted_sum(&filtered_[index - interpolators_[phase].size() / 2], interpolators_[phase]);
}

/// Lowers the highest point between this sample and the next, if it is too high.
bool Shaper::cancel_peak(std::size_t index) {
    static const auto limit = static_cast<float>(dsp::from_db(peak_limit_db));
    static const auto target = static_cast<float>(dsp::from_db(peak_target_db / 2));
    if (std::max(dsp::power(filtered_[index]), dsp::power(filtered_[index + 1])) < limit / 4) return false;
    dsp::Sample peak;
    std::size_t peak_phase = 0;
    for (std::size_t phase = 0; phase < phases; ++phase) {
        const dsp::Sample value = between(index, phase);
        if (dsp::power(value) > dsp::power(peak)) {
            peak = value;
            peak_phase = phase;
        }
    }
    if (dsp::power(peak) <= limit) return false;
    const dsp::Sample excess = peak * (1 - target / std::abs(peak));
    const std::vector<float>& pulse = pulses_[peak_phase];
    for (std::size_t i = 0; i < pulse.size(); ++i) filtered_[index - reach_ + i] -= excess * pulse[i];
    return true;
}

void Shaper::process(std::span<const dsp::Sample> in, std::vector<dsp::Sample>& out) {
    plain_.insert(plain_.end(), in.begin(), in.end());
    std::size_t used = 0;
    for (; used + taps_.size() <= plain_.size(); ++used) filtered_.push_back(weighted_sum(&plain_[used], taps_));
    plain_.erase(plain_.begin(), plain_.begin() + static_cast<std::ptrdiff_t>(used));

    for (; examined_ + reach_ < filtered_.size(); ++examined_) {
        if (!cancel_peak(examined_)) continue;
        // A pulse's side lobes can lift an earlier peak over the limit.
        for (std::size_t index = examined_ - reach_; index <= examined_; ++index) cancel_peak(index);
    }

    const std::size_t settled = examined_ - 2 * reach_;
    const std::size_t skipped = std::min(lead_, settled);
    out.insert(out.end(), filtered_.data() + skipped, filtered_.data() + settled);
    filtered_.erase(filtered_.begin(), filtered_.begin() + static_cast<std::ptrdiff_t>(settled));
    lead_ -= skipped;
    examined_ -= settled;
}

void Shaper::finish(std::vector<dsp::Sample>& out) {
    process(std::vector<dsp::Sample>(4 * reach_), out);
}

}  // namespace navwatch::navdat
