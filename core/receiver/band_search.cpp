#include "core/receiver/band_search.hpp"

#include <algorithm>
#include <utility>

#include "core/receiver/channel_plan.hpp"

namespace navwatch::receiver {
namespace {

constexpr double widest_bin_hz = 40;  // Parts tones 170 Hz apart.
constexpr double most_samples_per_s = 1'200'000;
constexpr double kept_per_look = 0.8;
/// Up to this rate the history is long enough to wait for a second look.
constexpr double fastest_patient_rate_hz = 1e6;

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

/// A click, or a codec's artefact, is lumpy enough to look like two tones in dozens of places, and lingers in the
/// average. A signal of 100 Bd lasts seconds, so it shows in two looks running, and in the newest spectrum too.
void BandSearch::drop_fleeting_tones(std::vector<Sighting>& sightings, std::span<const float> newest) {
    const double bin_hz = band_.sample_rate_hz / static_cast<double>(frame_size_);
    const auto power_at = [&](std::span<const float> spectrum, double offset_hz) {
        double sum = 0;
        for (auto bin = std::lround((offset_hz - 120) / bin_hz); bin <= std::lround((offset_hz + 120) / bin_hz);
             ++bin) {
            sum += spectrum[(frame_size_ / 2 + bin) & (frame_size_ - 1)];
        }
        return sum;
    };
    const std::vector<double> earlier_hz = std::exchange(earlier_tones_hz_, {});
    std::erase_if(sightings, [&](const Sighting& sighting) {
        if (sighting.shape != Shape::two_tones) return false;
        if (power_at(newest, sighting.offset_hz) < 0.3 * power_at(average_, sighting.offset_hz)) return true;
        earlier_tones_hz_.push_back(sighting.offset_hz);
        return std::none_of(earlier_hz.begin(), earlier_hz.end(),
                            [&](double hz) { return std::abs(hz - sighting.offset_hz) < 60; });
    });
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
    if (band_.sample_rate_hz <= fastest_patient_rate_hz) drop_fleeting_tones(sightings, newest);
    return sightings;
}

}  // namespace navwatch::receiver
