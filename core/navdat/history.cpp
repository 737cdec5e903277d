#include "core/navdat/history.hpp"

#include <algorithm>

#include "core/dsp/noise_blanker.hpp"
#include "core/navdat/statistics.hpp"

namespace navwatch::navdat {
namespace {

constexpr std::int64_t ring_size = History::capacity + 2 * CarrierNotch::hop;

std::vector<dsp::Sample> blanked(const std::vector<dsp::Sample>& samples) {
    dsp::NoiseBlanker blanker({.sample_rate_hz = baseband_rate_hz});
    std::vector<dsp::Sample> out;
    out.reserve(samples.size());
    blanker.process(samples, out);
    blanker.finish(out);
    return out;
}

/// Returns whether that made a difference.
bool replace(std::vector<dsp::Sample>& samples, std::vector<dsp::Sample> with) {
    samples.swap(with);
    return samples != with;
}

/// Returns the mean power that they had.
double scale_to_unit_power(std::vector<dsp::Sample>& samples) {
    std::array<double, 4> sums{};  // Several, so that each addition need not wait for the last.
    std::size_t i = 0;
    while (i + sums.size() <= samples.size()) {
        for (double& part : sums) part += exact_power(samples[i++]);
    }
    double sum = (sums[0] + sums[1]) + (sums[2] + sums[3]);
    while (i < samples.size()) sum += exact_power(samples[i++]);
    if (sum == 0) return 0;
    const double power = sum / static_cast<double>(samples.size());
    const double scale = 1 / std::sqrt(power);
    for (dsp::Sample& sample : samples) sample = dsp::Sample(std::complex<double>(sample) * scale);
    return power;
}

}  // namespace

void History::Ring::append(std::span<const dsp::Sample> more) {
    samples.reserve(ring_size);
    while (!more.empty()) {
        const auto index = static_cast<std::size_t>(end % ring_size);
        const std::size_t count = std::min<std::size_t>(more.size(), ring_size - index);
        samples.resize(std::max(samples.size(), index + count));
        std::copy_n(more.begin(), count, &samples[index]);
        more = more.subspan(count);
        end += static_cast<std::int64_t>(count);
    }
}

void History::append(std::span<const dsp::Sample> samples) {
    raw_.append(samples);
    std::vector<dsp::Sample> notched;
    notch_.process(samples, notched);
    notched_.append(notched);
}

std::int64_t History::begin() const {
    return std::max<std::int64_t>(0, end() - capacity);
}

std::vector<dsp::Sample> History::copy(const Ring& ring, std::int64_t from, std::int64_t to) const {
    std::vector<dsp::Sample> samples(to - from);
    for (std::int64_t at = std::max(from, begin()); at < std::min(to, end());) {
        const std::int64_t count = std::min(std::min(to, end()) - at, ring_size - at % ring_size);
        std::copy_n(&ring.samples[at % ring_size], count, &samples[at - from]);
        at += count;
    }
    return samples;
}

Excerpt History::read(std::int64_t from, std::int64_t to, Cleaning cleaning) const {
    Excerpt excerpt{from, copy(raw_, from, to)};
    if (cleaning.carriers) excerpt.cleaned.carriers = replace(excerpt.samples, copy(notched_, from, to));
    excerpt.power = scale_to_unit_power(excerpt.samples);
    if (cleaning.lightning) excerpt.cleaned.lightning = replace(excerpt.samples, blanked(excerpt.samples));
    if (excerpt.cleaned.lightning) excerpt.power *= scale_to_unit_power(excerpt.samples);
    return excerpt;
}

}  // namespace navwatch::navdat
