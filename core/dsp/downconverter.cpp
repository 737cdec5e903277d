#include "core/dsp/downconverter.hpp"

#include <algorithm>
#include <cstring>

#include "core/dsp/simd.hpp"

namespace navwatch::dsp {
namespace {

constexpr double coarse_rate_per_output_rate = 4;

std::size_t decimation(const Downconverter::Config& config) {
    return static_cast<std::size_t>(
        std::max(1.0, config.input_rate_hz / (coarse_rate_per_output_rate * config.output_rate_hz)));
}

/// Nothing if the rate is low enough as it is.
std::optional<AliasNotch> coarse_filter(const Downconverter::Config& config) {
    const std::size_t factor = decimation(config);
    if (factor == 1) return std::nullopt;
    const double pass_hz = std::min(config.passband_hz, Resampler::widest_passband * config.output_rate_hz);
    return AliasNotch(factor, pass_hz * static_cast<double>(factor) / config.input_rate_hz);
}

/// Outputs that are computed together share each load of the taps. More would not fit in the registers.
constexpr std::size_t outputs_at_once = 4;

/// GCC keeps a vector that is wider than the processor's in memory, so off x86 each half of the sums takes its turn.
#ifdef __x86_64__
using Register = Floats;
#else
using Register = Quad;
#endif

[[gnu::always_inline]] inline Register load_register(const float* from) {
    Register value;
    std::memcpy(&value, from, sizeof value);
    return value;
}

struct BandPass {
    const float* real_taps;
    const float* imag_taps;
    std::size_t length;  ///< A multiple of samples_per_vector.
    std::size_t factor;
};

template <std::size_t count>
[[gnu::always_inline]] inline void filter_windows(const BandPass& filter, const Sample* in, Sample* out) {
    constexpr std::size_t lanes = sizeof(Register) / sizeof(float);
    float real_sums[count][float_lanes];
    float imag_sums[count][float_lanes];
    for (std::size_t part = 0; part < float_lanes; part += lanes) {
        Register real[count]{};
        Register imag[count]{};
        for (std::size_t i = part; i < 2 * filter.length; i += float_lanes) {
            const Register real_taps = load_register(filter.real_taps + i);
            const Register imag_taps = load_register(filter.imag_taps + i);
            for (std::size_t n = 0; n < count; ++n) {
                const Register samples = load_register(reinterpret_cast<const float*>(in + n * filter.factor) + i);
                real[n] += samples * real_taps;
                imag[n] += samples * imag_taps;
            }
        }
        for (std::size_t n = 0; n < count; ++n) {
            store(&real_sums[n][part], real[n]);
            store(&imag_sums[n][part], imag[n]);
        }
    }
    for (std::size_t n = 0; n < count; ++n) {
        const Sample by_real = sum_of_samples(load(real_sums[n]));
        const Sample by_imag = sum_of_samples(load(imag_sums[n]));
        out[n] = {by_real.real() - by_imag.imag(), by_real.imag() + by_imag.real()};
    }
}

NAVWATCH_SIMD_CLONES
void band_pass(BandPass filter, const Sample* in, std::span<Sample> out) {
    std::size_t n = 0;
    for (; n + outputs_at_once <= out.size(); n += outputs_at_once) {
        filter_windows<outputs_at_once>(filter, in + n * filter.factor, &out[n]);
    }
    for (; n < out.size(); ++n) filter_windows<1>(filter, in + n * filter.factor, &out[n]);
}

}  // namespace

Downconverter::Downconverter(const Config& config) : Downconverter(config, coarse_filter(config)) {}

Downconverter::Downconverter(const Config& config, const std::optional<AliasNotch>& filter)
    : factor_(decimation(config)),
      mixer_(-config.offset_hz / config.input_rate_hz * static_cast<double>(factor_)),
      resampler_({.input_rate_hz = config.input_rate_hz / static_cast<double>(factor_),
                  .output_rate_hz = config.output_rate_hz,
                  .passband_hz = config.passband_hz,
                  .stopband_hz = config.stopband_hz,
                  .equaliser = filter ? std::span(filter->equaliser) : std::span<const double>()}) {
    if (!filter) return;
    lead_ = filter->taps.size() / 2;
    length_ = (filter->taps.size() + samples_per_vector - 1) / samples_per_vector * samples_per_vector;
    for (std::size_t i = 0; i < length_; ++i) {
        const double t = static_cast<double>(i) - static_cast<double>(lead_);
        const auto size = static_cast<float>(i < filter->taps.size() ? filter->taps[i] : 0);
        const Sample tap = size * phasor(-t * config.offset_hz / config.input_rate_hz);
        real_taps_.insert(real_taps_.end(), 2, tap.real());
        imag_taps_.insert(imag_taps_.end(), 2, tap.imag());
    }
    pending_.assign(lead_, Sample{});
}

/// Filters each whole window of `in` from `from` on, and returns where the next window starts.
std::size_t Downconverter::decimate(std::span<const Sample> in, std::size_t from) {
    if (from + length_ > in.size()) return from;
    const std::size_t count = (in.size() - length_ - from) / factor_ + 1;
    coarse_.resize(coarse_.size() + count);
    band_pass({real_taps_.data(), imag_taps_.data(), length_, factor_}, &in[from], std::span(coarse_).last(count));
    return from + count * factor_;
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
