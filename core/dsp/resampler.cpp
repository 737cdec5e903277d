#include "core/dsp/resampler.hpp"

#include <algorithm>
#include <numeric>

#include "core/dsp/filter_design.hpp"
#include "core/dsp/simd.hpp"

namespace navwatch::dsp {
namespace {

constexpr int fraction_bits = 44;
constexpr int phase_bits = 7;  // Straight lines between 128 phases err by less than −85 dB.
constexpr std::size_t phases = 1U << phase_bits;

/// Two sums, as an addition takes longer to finish than to start.
[[gnu::always_inline]] inline void add_products(Floats (&sums)[2], const float* x, const float* taps) {
    sums[0] += load(x) * load(taps);
    sums[1] += load(x + float_lanes) * load(taps + float_lanes);
}

NAVWATCH_SIMD_CLONES
Sample interpolate(const Sample* samples, const float* row, std::size_t length, float toward_next_row) {
    const auto* x = reinterpret_cast<const float*>(samples);
    const float* next_row = row + 2 * length;
    Floats here[2]{};
    Floats next[2]{};
    if (toward_next_row == 0) {
        for (std::size_t i = 0; i < 2 * length; i += 2 * float_lanes) add_products(here, x + i, row + i);
        return sum_of_samples(here[0] + here[1]);
    }
    for (std::size_t i = 0; i < 2 * length; i += 2 * float_lanes) {
        add_products(here, x + i, row + i);
        add_products(next, x + i, next_row + i);
    }
    const Floats first = here[0] + here[1];
    return sum_of_samples(first + (next[0] + next[1] - first) * toward_next_row);
}

/// `length` samples of the filter's response from `start` on, after the equaliser.
std::vector<double> equalised_row(const LowPass& filter, std::span<const double> equaliser, double start,
                                  std::size_t length) {
    const std::size_t reach = equaliser.size() / 2;
    std::vector<double> plain(length + 2 * reach);
    for (std::size_t i = 0; i < plain.size(); ++i)
        plain[i] = filter(start + static_cast<double>(i) - static_cast<double>(reach));
    if (equaliser.empty()) return plain;
    std::vector<double> row(length);
    for (std::size_t i = 0; i < length; ++i)
        row[i] = std::inner_product(equaliser.begin(), equaliser.end(), &plain[i], 0.0);
    return row;
}

}  // namespace

Resampler::Resampler(const Config& config) {
    const double lower_rate_hz = std::min(config.input_rate_hz, config.output_rate_hz);
    const double pass_hz = std::min(config.passband_hz, widest_passband * lower_rate_hz);
    double stop_hz = lower_rate_hz - pass_hz;
    if (config.stopband_hz > pass_hz) stop_hz = std::min(stop_hz, config.stopband_hz);
    const LowPass filter(pass_hz / config.input_rate_hz, stop_hz / config.input_rate_hz, config.rejection_db);

    const std::size_t reach = filter.half_length() + config.equaliser.size() / 2;
    half_length_ =
        (reach + samples_per_vector - 1) / samples_per_vector * samples_per_vector;  // Whole pairs of vectors.
    length_ = 2 * half_length_;
    const double input_samples_per_output = config.input_rate_hz / config.output_rate_hz;
    step_ = static_cast<std::uint64_t>(std::llround(std::ldexp(input_samples_per_output, fraction_bits)));

    const bool whole_steps = step_ % (std::uint64_t{1} << fraction_bits) == 0;
    for (std::size_t phase = 0; phase <= (whole_steps ? 0 : phases); ++phase) {
        const double peak = static_cast<double>(half_length_ - 1) + static_cast<double>(phase) / phases;
        for (const double tap : equalised_row(filter, config.equaliser, -peak, length_)) {
            taps_.insert(taps_.end(), 2, static_cast<float>(tap));
        }
    }
    pending_.assign(half_length_ - 1, Sample{});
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
