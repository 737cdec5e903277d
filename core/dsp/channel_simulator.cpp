#include "core/dsp/channel_simulator.hpp"

#include <algorithm>
#include <limits>

namespace navwatch::dsp {

ChannelSimulator::ChannelSimulator(const Config& config)
    : config_(config),
      random_(config.seed),
      offset_(config.offset_hz / config.sample_rate_hz),
      noise_amplitude_(static_cast<float>(std::sqrt(config.noise_power_per_hz * config.sample_rate_hz))),
      burst_amplitude_(noise_amplitude_ * static_cast<float>(std::sqrt(1 + from_db(config.lightning.above_noise_db)))) {
    const double rate_hz = config.sample_rate_hz;
    if (config.clock_ppm != 0) {
        clock_.emplace(Resampler::Config{.input_rate_hz = rate_hz * (1 + config.clock_ppm * 1e-6),
                                         .output_rate_hz = rate_hz,
                                         .passband_hz = rate_hz / 2});
    }
    double total_power = 0;
    for (const Path& path : config.paths) total_power += from_db(path.gain_db);
    for (const Path& path : config.paths) {
        Ray ray{.delay = static_cast<std::size_t>(std::lround(path.delay_s * rate_hz)),
                .amplitude = static_cast<float>(std::sqrt(from_db(path.gain_db) / total_power)),
                .shift = Oscillator(path.doppler_shift_hz / rate_hz)};
        if (path.doppler_spread_hz > 0) ray.fading.emplace(rate_hz, path.doppler_spread_hz, random_.bits());
        delay_line_.resize(std::max(delay_line_.size(), ray.delay + 1));
        rays_.push_back(std::move(ray));
    }
    schedule_burst();
}

void ChannelSimulator::schedule_burst() {
    if (config_.lightning.bursts_per_s <= 0) {
        next_burst_ = std::numeric_limits<std::uint64_t>::max();
        return;
    }
    const double wait_s = -std::log(1 - random_.uniform()) / config_.lightning.bursts_per_s;
    next_burst_ = sample_ + 1 + static_cast<std::uint64_t>(wait_s * config_.sample_rate_hz);
}

Sample ChannelSimulator::propagate(Sample sent) {
    const std::size_t size = delay_line_.size();
    delay_line_[sample_ % size] = sent;
    Sample sum;
    for (Ray& ray : rays_) {
        const Sample gain = ray.amplitude * ray.shift.next() * (ray.fading ? ray.fading->next() : Sample(1));
        sum += gain * delay_line_[(sample_ + size - ray.delay) % size];
    }
    return sum;
}

Sample ChannelSimulator::noise() {
    if (sample_ == next_burst_) {
        burst_end_ = sample_ + std::llround(config_.lightning.duration_s * config_.sample_rate_hz);
        schedule_burst();
    }
    return random_.gaussian() * (sample_ < burst_end_ ? burst_amplitude_ : noise_amplitude_);
}

void ChannelSimulator::impair(std::span<Sample> samples) {
    for (Sample& sample : samples) {
        if (!rays_.empty()) sample = propagate(sample);
        if (config_.offset_hz != 0) sample *= offset_.next();
        if (config_.drift_hz_per_s != 0) {
            const double time_s = static_cast<double>(sample_) / config_.sample_rate_hz;
            sample *= phasor(config_.drift_hz_per_s * time_s * time_s / 2);
        }
        if (noise_amplitude_ > 0) sample += noise();
        ++sample_;
    }
}

void ChannelSimulator::process(std::span<const Sample> in, std::vector<Sample>& out) {
    const std::size_t from = out.size();
    if (clock_) {
        clock_->process(in, out);
    } else {
        out.insert(out.end(), in.begin(), in.end());
    }
    impair(std::span(out).subspan(from));
}

void ChannelSimulator::finish(std::vector<Sample>& out) {
    const std::size_t from = out.size();
    if (clock_) clock_->finish(out);
    impair(std::span(out).subspan(from));
}

std::vector<Sample> ChannelSimulator::apply(const Config& config, std::span<const Sample> in) {
    ChannelSimulator channel(config);
    std::vector<Sample> out;
    channel.process(in, out);
    channel.finish(out);
    return out;
}

}  // namespace navwatch::dsp
