#include "core/navdat/history.hpp"

#include <algorithm>

#include "core/dsp/noise_blanker.hpp"
#include "core/navdat/format.hpp"
#include "core/navdat/statistics.hpp"

namespace navwatch::navdat {
namespace {

constexpr std::int64_t history_samples = 40 * frame_samples;

/// Returns the mean power that they had.
double scale_to_unit_power(std::vector<dsp::Sample>& samples) {
    double sum = 0;
    for (const dsp::Sample sample : samples) sum += exact_power(sample);
    if (sum == 0) return 0;
    const double power = sum / static_cast<double>(samples.size());
    const double scale = 1 / std::sqrt(power);
    for (dsp::Sample& sample : samples) sample = dsp::Sample(std::complex<double>(sample) * scale);
    return power;
}

}  // namespace

void History::append(std::span<const dsp::Sample> samples) {
    while (!samples.empty()) {
        const auto index = static_cast<std::size_t>(end_ % history_samples);
        const std::size_t count = std::min<std::size_t>(samples.size(), history_samples - index);
        ring_.resize(std::max(ring_.size(), index + count));
        std::copy_n(samples.begin(), count, &ring_[index]);
        samples = samples.subspan(count);
        end_ += static_cast<std::int64_t>(count);
    }
}

std::int64_t History::begin() const {
    return std::max<std::int64_t>(0, end_ - history_samples);
}

Excerpt History::read(std::int64_t from, std::int64_t to, Blanking blanking) const {
    Excerpt excerpt{from, std::vector<dsp::Sample>(to - from)};
    for (std::int64_t at = std::max(from, begin()); at < std::min(to, end_);) {
        const std::int64_t count = std::min(std::min(to, end_) - at, history_samples - at % history_samples);
        std::copy_n(&ring_[at % history_samples], count, &excerpt.samples[at - from]);
        at += count;
    }
    excerpt.power = scale_to_unit_power(excerpt.samples);
    if (blanking == Blanking::off) return excerpt;

    dsp::NoiseBlanker blanker({.sample_rate_hz = baseband_rate_hz});
    std::vector<dsp::Sample> cleaned;
    cleaned.reserve(excerpt.samples.size());
    blanker.process(excerpt.samples, cleaned);
    blanker.finish(cleaned);
    if (cleaned != excerpt.samples) {
        excerpt.blanked = true;
        excerpt.samples = std::move(cleaned);
        excerpt.power *= scale_to_unit_power(excerpt.samples);
    }
    return excerpt;
}

}  // namespace navwatch::navdat
