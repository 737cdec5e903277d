#include "core/navtex/history.hpp"

#include <algorithm>

#include "core/dsp/filter_design.hpp"
#include "core/dsp/oscillator.hpp"
#include "core/dsp/simd.hpp"

namespace navwatch::navtex {
namespace {

constexpr auto kept_samples = static_cast<std::size_t>(40 * History::sample_rate_hz);
constexpr double signal_edge_hz = 130;
constexpr double neighbour_edge_hz = 190;
constexpr double neighbour_rejection_db = 60;
/// Far beyond any signal, and low enough that sums of powers stay finite.
constexpr float largest_amplitude = 1e12F;

/// `count` floats, a multiple of the lanes, of interleaved I and Q.
NAVWATCH_SIMD_CLONES void convolve(const float* in, std::span<const float> taps, float* out, std::size_t count) {
    const std::size_t middle = taps.size() / 2;
    for (std::size_t i = 0; i < count; i += dsp::float_lanes) {
        dsp::Floats sum = taps[middle] * dsp::load(in + i + 2 * middle);
        for (std::size_t k = 0; k < middle; ++k) {
            sum += taps[k] * (dsp::load(in + i + 2 * k) + dsp::load(in + i + 2 * (taps.size() - 1 - k)));
        }
        dsp::store(out + i, sum);
    }
}

}  // namespace

History::History()
    : taps_(dsp::LowPass(signal_edge_hz / sample_rate_hz, neighbour_edge_hz / sample_rate_hz, neighbour_rejection_db)
                .taps()) {}

void History::append(std::span<const dsp::Sample> samples) {
    for (const dsp::Sample sample : samples) {
        const bool is_sane = std::abs(sample.real()) + std::abs(sample.imag()) < largest_amplitude;
        samples_.push_back(is_sane ? sample : dsp::Sample{});
        if (samples_.size() == kept_samples + kept_samples / 4) {
            samples_.erase(samples_.begin(), samples_.begin() + kept_samples / 4);
            begin_ += kept_samples / 4;
        }
    }
}

std::vector<dsp::Sample> History::copy(std::int64_t first, std::size_t count) const {
    std::vector<dsp::Sample> out(count);
    const std::int64_t from = std::max(first, begin_);
    const std::int64_t to = std::min(first + static_cast<std::int64_t>(count), end());
    if (from < to) std::copy_n(samples_.data() + (from - begin_), to - from, out.data() + (from - first));
    return out;
}

std::vector<dsp::Sample> History::tuned(std::int64_t first, std::size_t count, double offset_hz) const {
    constexpr std::size_t group = dsp::float_lanes / 2;
    std::vector<dsp::Sample> out((count + group - 1) / group * group);
    std::vector<dsp::Sample> in = copy(first - static_cast<std::int64_t>(taps_.size() / 2), out.size() + taps_.size());
    dsp::Oscillator(-offset_hz / sample_rate_hz).mix(in);
    convolve(reinterpret_cast<const float*>(in.data()), taps_, reinterpret_cast<float*>(out.data()), 2 * out.size());
    out.resize(count);
    return out;
}

}  // namespace navwatch::navtex
