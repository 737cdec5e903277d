#include "core/shore/arrival.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace navwatch::shore {

Arrival::Arrival(std::unique_ptr<dsp::Transmitter> transmitter, const Config& config)
    : transmitter_(std::move(transmitter)),
      paths_({.sample_rate_hz = transmitter_->sample_rate_hz(), .paths = config.paths, .seed = config.seed}),
      resampler_({.input_rate_hz = transmitter_->sample_rate_hz() * (1 + config.clock_ppm * 1e-6),
                  .output_rate_hz = config.sample_rate_hz,
                  .passband_hz = 0.42 * transmitter_->sample_rate_hz()}),
      carrier_(config.offset_hz / config.sample_rate_hz),
      amplitude_(static_cast<float>(std::sqrt(dsp::from_db(config.level_dbfs)))) {}

void Arrival::refill() {
    std::array<dsp::Sample, 256> piece;
    const std::size_t count = transmitter_->read(piece);
    faded_.clear();
    ready_.clear();
    used_ = 0;
    paths_.process(std::span(piece).first(count), faded_);
    resampler_.process(faded_, ready_);
    if (count == piece.size()) return;
    resampler_.finish(ready_);
    transmitter_.reset();
}

std::size_t Arrival::add_to(std::span<dsp::Sample> out) {
    std::size_t added = 0;
    while (added < out.size() && (transmitter_ || used_ < ready_.size())) {
        if (used_ == ready_.size()) refill();
        const std::size_t count = std::min(out.size() - added, ready_.size() - used_);
        for (dsp::Sample& sample : out.subspan(added, count)) sample += amplitude_ * carrier_.next() * ready_[used_++];
        added += count;
    }
    return added;
}

}  // namespace navwatch::shore
