#include "core/dsp/downconverter.hpp"

#include <algorithm>

#include "core/dsp/filter_design.hpp"
#include "core/dsp/simd.hpp"

namespace navwatch::dsp {
namespace {

constexpr double coarse_rate_per_output_rate = 3;
constexpr double coarse_rejection_db = 88;

std::size_t decimation(const Downconverter::Config& config) {
    return static_cast<std::size_t>(
        std::max(1.0, config.input_rate_hz / (coarse_rate_per_output_rate * config.output_rate_hz)));
}

/// `length` is a multiple of float_lanes.
NAVWATCH_SIMD_CLONES
Sample band_pass(const Sample* samples, const float* real_taps, const float* imag_taps, std::size_t length) {
    const auto* x = reinterpret_cast<const float*>(samples);
    Floats real_a{};
    Floats imag_a{};
    Floats real_b{};
    Floats imag_b{};
    for (std::size_t a = 0, b = float_lanes; a < 2 * length; a += 2 * float_lanes, b += 2 * float_lanes) {
        real_a += load(x + a) * load(real_taps + a);
        imag_a += load(x + a) * load(imag_taps + a);
        real_b += load(x + b) * load(real_taps + b);
        imag_b += load(x + b) * load(imag_taps + b);
    }
    const Floats real = real_a + real_b;
    const Floats imag = imag_a + imag_b;
    Sample sum;
    for (std::size_t i = 0; i < float_lanes; i += 2) sum += Sample(real[i] - imag[i + 1], real[i + 1] + imag[i]);
    return sum;
}

}  // namespace

Downconverter::Downconverter(const Config& config)
    : factor_(decimation(config)),
      mixer_(-config.offset_hz / config.input_rate_hz * static_cast<double>(factor_)),
      resampler_({.input_rate_hz = config.input_rate_hz / static_cast<double>(factor_),
                  .output_rate_hz = config.output_rate_hz,
                  .passband_hz = config.passband_hz,
                  .stopband_hz = config.stopband_hz}) {
    if (factor_ == 1) return;
    const double pass_edge = config.passband_hz / config.input_rate_hz;
    const LowPass filter(pass_edge, 1 / static_cast<double>(factor_) - pass_edge, coarse_rejection_db);
    lead_ = filter.half_length() - 1;
    length_ = (2 * lead_ + float_lanes) / float_lanes * float_lanes;
    for (std::size_t i = 0; i < length_; ++i) {
        const double t = static_cast<double>(i) - static_cast<double>(lead_);
        const Sample tap = static_cast<float>(filter(t)) * phasor(-t * config.offset_hz / config.input_rate_hz);
        real_taps_.insert(real_taps_.end(), 2, tap.real());
        imag_taps_.insert(imag_taps_.end(), 2, tap.imag());
    }
    pending_.assign(lead_, Sample{});
}

/// Filters each whole window of `in` from `from` on, and returns where the next window starts.
std::size_t Downconverter::decimate(std::span<const Sample> in, std::size_t from) {
    for (; from + length_ <= in.size(); from += factor_) {
        coarse_.push_back(band_pass(&in[from], real_taps_.data(), imag_taps_.data(), length_));
    }
    return from;
}

void Downconverter::process(std::span<const Sample> in, std::vector<Sample>& out) {
    coarse_.clear();
    if (factor_ == 1) {
        coarse_.assign(in.begin(), in.end());
    } else {
        // Only the windows that straddle two calls are copied; the rest read the caller's samples.
        const std::size_t held = pending_.size();
        const auto head = in.first(std::min(in.size(), length_));
        pending_.insert(pending_.end(), head.begin(), head.end());
        const std::size_t next = decimate(pending_, 0);
        if (head.size() == in.size()) {
            pending_.erase(pending_.begin(), pending_.begin() + static_cast<std::ptrdiff_t>(next));
        } else {
            const auto tail = in.subspan(decimate(in, next - held));
            pending_.assign(tail.begin(), tail.end());
        }
    }
    mixer_.mix(coarse_);
    resampler_.process(coarse_, out);
}

void Downconverter::finish(std::vector<Sample>& out) {
    if (factor_ > 1) process(std::vector<Sample>(length_ - lead_ - 1), out);
    resampler_.finish(out);
}

}  // namespace navwatch::dsp
