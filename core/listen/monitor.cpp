#include "core/listen/monitor.hpp"

#include <algorithm>
#include <stdexcept>

#include "core/receiver/waveform.hpp"

namespace navwatch::listen {
namespace {

constexpr double fsk_pitch_hz = 1700;  // M.493 Annex 1, 1.3.1
constexpr double narrowest_half_width_hz = 400;
constexpr double skirt_hz = 250;

constexpr float loudest = 0.7F;
constexpr auto peak_decay = static_cast<float>(1 - 1 / (0.7 * audio_rate_hz));
/// Digital silence stays silent, and the peak clear of the slow subnormal numbers.
constexpr float faintest_peak = 1e-7F;

double half_width_hz(const Monitor::Config& config) {
    return std::clamp(config.bandwidth_hz / 2, narrowest_half_width_hz, 0.4 * audio_rate_hz);
}

dsp::Downconverter::Config downconversion(const Monitor::Config& config) {
    const double offset_hz = config.band.offset_of(config.frequency_hz);
    if (!config.band.holds(offset_hz) || !(config.bandwidth_hz > 0)) {
        throw std::invalid_argument("that channel is not in this band");
    }
    const double passband_hz = std::min(half_width_hz(config), 0.45 * config.band.sample_rate_hz);
    return {.input_rate_hz = config.band.sample_rate_hz,
            .offset_hz = offset_hz,
            .output_rate_hz = audio_rate_hz,
            .passband_hz = passband_hz,
            .stopband_hz = std::min(passband_hz + skirt_hz, config.band.sample_rate_hz - passband_hz)};
}

}  // namespace

Monitor::Monitor(const Config& config)
    : downconverter_(downconversion(config)),
      beat_(std::max(fsk_pitch_hz, half_width_hz(config) + skirt_hz) / audio_rate_hz) {
    if (config.bandwidth_hz >= traits(receiver::Waveform::dsc_vhf).bandwidth_hz) {
        fm_.emplace(audio_rate_hz, config.bandwidth_hz);
    }
}

void Monitor::process(std::span<const dsp::Sample> samples, std::vector<float>& audio) {
    channel_.clear();
    downconverter_.process(samples, channel_);
    if (fm_) {
        demodulated_.clear();
        fm_->process(channel_, demodulated_);
    } else {
        beat_.mix(channel_);
    }
    for (const dsp::Sample sample : fm_ ? demodulated_ : channel_) audio.push_back(levelled(sample.real()));
}

float Monitor::levelled(float value) {
    peak_ = std::max({std::abs(value), peak_ * peak_decay, faintest_peak});
    return loudest * value / peak_;
}

}  // namespace navwatch::listen
