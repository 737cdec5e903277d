#include "core/receiver/band_search.hpp"

#include <algorithm>

#include "core/receiver/channel_plan.hpp"

namespace navwatch::receiver {
namespace {

constexpr double widest_bin_hz = 40;  // Parts tones 170 Hz apart.
constexpr double most_samples_per_s = 1'200'000;
constexpr double kept_per_look = 0.8;

std::size_t frame_size_for(double sample_rate_hz) {
    std::size_t size = 16;
    while (sample_rate_hz / static_cast<double>(size) > widest_bin_hz) size *= 2;
    return size;
}

}  // namespace

BandSearch::BandSearch(const Band& band)
    : band_(band),
      frame_size_(frame_size_for(band.sample_rate_hz)),
      frame_period_(static_cast<std::size_t>(static_cast<double>(frame_size_) *
                                             std::max(1.0, band.sample_rate_hz / most_samples_per_s))),
      blanker_({.sample_rate_hz = band.sample_rate_hz}),
      periodogram_(frame_size_, band.sample_rate_hz <= most_samples_per_s / 2 ? frame_size_ / 2 : frame_size_),
      average_(frame_size_) {}

void BandSearch::process(std::span<const dsp::Sample> block) {
    blanked_.clear();
    while (!block.empty()) {
        const bool in_frame = position_ < frame_size_;
        const auto part = block.first(std::min(block.size(), (in_frame ? frame_size_ : frame_period_) - position_));
        if (in_frame) blanker_.process(part, blanked_);
        position_ = (position_ + part.size()) % frame_period_;
        block = block.subspan(part.size());
    }
    periodogram_.process(blanked_);
}

void BandSearch::finish() {
    blanked_.clear();
    blanker_.finish(blanked_);
    periodogram_.process(blanked_);
}

std::vector<Sighting> BandSearch::look() {
    const auto frames = static_cast<double>(periodogram_.frames());
    if (frames == 0) return {};
    const std::vector<float> newest = periodogram_.take();
    weight_ = kept_per_look * weight_ + frames;
    squared_weight_ = kept_per_look * kept_per_look * squared_weight_ + frames;
    const auto share = static_cast<float>(frames / weight_);
    for (std::size_t i = 0; i < newest.size(); ++i) average_[i] += share * (newest[i] - average_[i]);

    // The average places a signal more exactly, so it goes first.
    const bool with_fm = may_hold(band_, Waveform::dsc_vhf);
    std::vector<Sighting> sightings = find_shapes(band_, average_, weight_ * weight_ / squared_weight_, with_fm);
    const std::vector<Sighting> brief = find_shapes(band_, newest, frames, with_fm);
    sightings.insert(sightings.end(), brief.begin(), brief.end());
    return sightings;
}

}  // namespace navwatch::receiver
