#include "core/dsp/resampler.hpp"

#include <algorithm>

#include "core/dsp/filter_design.hpp"
#include "core/dsp/simd.hpp"

namespace navwatch::dsp {
namespace {

constexpr int fraction_bits = 44;
constexpr int phase_bits = 7;  // Straight lines between 128 phases err by less than −85 dB.
constexpr std::size_t phases = 1U << phase_bits;

NAVWATCH_SIMD_CLONES
Sample interpolate(const Sample* samples, const float* row, std::size_t length, float toward_next_row) {
    const auto* x = reinterpret_cast<const float*>(samples);
    const float* next_row = row + 2 * length;
    Floats here{};
    Floats next{};
    for (std::size_t i = 0; i < 2 * length; i += float_lanes) {
        here += load(x + i) * load(row + i);
        next += load(x + i) * load(next_row + i);
    }
    const Floats sum = here + (next - here) * toward_next_row;
    return {(sum[0] + sum[2]) + (sum[4] + sum[6]), (sum[1] + sum[3]) + (sum[5] + sum[7])};
}

}  // namespace

Resampler::Resampler(const Config& config) {
    const double lower_rate_hz = std::min(config.input_rate_hz, config.output_rate_hz);
    const double pass_hz = std::min(config.passband_hz, 0.45 * lower_rate_hz);
    double stop_hz = lower_rate_hz - pass_hz;
    if (config.stopband_hz > pass_hz) stop_hz = std::min(stop_hz, config.stopband_hz);
    const LowPass filter(pass_hz / config.input_rate_hz, stop_hz / config.input_rate_hz, config.rejection_db);

    half_length_ = (filter.half_length() + 1) / 2 * 2;  // A row fills whole vectors.
    length_ = 2 * half_length_;
    taps_.reserve((phases + 1) * 2 * length_);
    for (std::size_t phase = 0; phase <= phases; ++phase) {
        const double peak = static_cast<double>(half_length_ - 1) + static_cast<double>(phase) / phases;
        for (std::size_t i = 0; i < length_; ++i) {
            taps_.insert(taps_.end(), 2, static_cast<float>(filter(static_cast<double>(i) - peak)));
        }
    }
    pending_.assign(half_length_ - 1, Sample{});
    const double input_samples_per_output = config.input_rate_hz / config.output_rate_hz;
    step_ = static_cast<std::uint64_t>(std::llround(std::ldexp(input_samples_per_output, fraction_bits)));
}

void Resampler::process(std::span<const Sample> in, std::vector<Sample>& out) {
    constexpr int blend_bits = fraction_bits - phase_bits;
    constexpr std::uint64_t one = 1;
    pending_.insert(pending_.end(), in.begin(), in.end());
    while (index_ + length_ <= pending_.size()) {
        const float* row = &taps_[(fraction_ >> blend_bits) * 2 * length_];
        const auto blend = static_cast<std::int64_t>(fraction_ & ((one << blend_bits) - 1));
        out.push_back(interpolate(&pending_[index_], row, length_, static_cast<float>(blend) / (one << blend_bits)));
        fraction_ += step_;
        index_ += fraction_ >> fraction_bits;
        fraction_ &= (one << fraction_bits) - 1;
    }
    const std::size_t used = std::min(index_, pending_.size());
    pending_.erase(pending_.begin(), pending_.begin() + static_cast<std::ptrdiff_t>(used));
    index_ -= used;
}

void Resampler::finish(std::vector<Sample>& out) {
    process(std::vector<Sample>(half_length_), out);
}

}  // namespace navwatch::dsp
