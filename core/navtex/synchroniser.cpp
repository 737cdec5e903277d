#include "core/navtex/synchroniser.hpp"

#include <algorithm>

namespace navwatch::navtex {
namespace {

/// A search of the recent past, made at intervals.
struct Sweep {
    std::int64_t interval_samples;
    std::int64_t depth_samples;
};

constexpr Sweep quick_sweep{8 * Synchroniser::tick_samples, 3000};
constexpr Sweep deep_sweep{32 * Synchroniser::tick_samples, 10000};

/// A new lock may go back this far into what the last one read, in case that had already slipped.
constexpr double overlap_samples = 32 * History::samples_per_character;
/// A character whose first copy was missed may still have its repeat.
constexpr double lead_in_samples = 3 * History::samples_per_character;

/// A strong signal's own keying swamps the noise that is seen in its tones. The spectrum around it tells better.
float noise_without_leakage(const Reading& reading, double floor_power_per_hz) {
    constexpr float most_leakage = 0.06F;
    const float least = reading.noise_power - most_leakage * std::max(reading.signal_power(), 0.0F);
    return std::max(least, std::min(static_cast<float>(floor_power_per_hz * baud), reading.noise_power));
}

}  // namespace

void Synchroniser::advance(const History& history, std::vector<Reading>& readings) {
    const auto is_due = [&](const Sweep& sweep) { return history.end() % sweep.interval_samples == 0; };
    tones_.update(history);
    if (lock_ && is_due(deep_sweep)) lock_->audit(history);
    for (const Sweep& sweep : {quick_sweep, deep_sweep}) {
        if (!lock_ && is_due(sweep)) search(history, sweep.depth_samples);
    }
    follow(history, readings);
}

void Synchroniser::finish(const History& history, std::vector<Reading>& readings) {
    // A lock that is riding out a fade may be hiding the start of another signal.
    if (lock_ && lock_->is_holding()) lock_.reset();
    for (const Sweep& sweep : {deep_sweep, quick_sweep}) {
        if (!lock_) search(history, sweep.depth_samples);
        follow(history, readings);
    }
    lock_.reset();
}

void Synchroniser::search(const History& history, std::int64_t depth_samples) {
    const std::int64_t from = std::max({history.end() - depth_samples, history.begin(), unread_from_});
    const std::vector<double> candidates_hz = tones_.candidates_hz(from);
    sees_tones_ = !candidates_hz.empty();

    std::vector<Sighting> sightings;
    for (const double offset_hz : candidates_hz) {
        if (const auto sighting = find_frame(history, from, offset_hz)) sightings.push_back(*sighting);
    }
    std::stable_sort(sightings.begin(), sightings.end(),
                     [](const Sighting& a, const Sighting& b) { return a.evidence > b.evidence; });
    const double earliest = std::max(static_cast<double>(unread_from_) - overlap_samples,
                                     static_cast<double>(history.begin()) - lead_in_samples);
    for (const Sighting& sighting : sightings) {
        if (!lock_) lock_ = Lock::confirm(history, sighting, earliest);
    }
}

void Synchroniser::follow(const History& history, std::vector<Reading>& readings) {
    if (!lock_) return;
    for (Reading& reading : lock_->read(history)) {
        reading.noise_power = noise_without_leakage(reading, tones_.floor_power_per_hz());
        unread_from_ = std::max(unread_from_, static_cast<std::int64_t>(reading.start_s * History::sample_rate_hz));
        readings.push_back(reading);
    }
    if (lock_->is_lost()) lock_.reset();
}

}  // namespace navwatch::navtex
