#include "core/navtex/lock.hpp"

#include <algorithm>

namespace navwatch::navtex {
namespace {

/// A clear character gives 3.9.
constexpr float evidence_to_lock = 28;
constexpr float evidence_to_lose = -30;
/// Where the evidence sinks this far, the signal was away, and what was read there is noise.
constexpr float evidence_of_absence = -7;
constexpr std::size_t most_held = 100;
/// One tone of a neighbour also spells its text, but that is for the neighbour's channel to read.
constexpr float least_tone_balance = 0.05F;

}  // namespace

std::optional<Lock> Lock::confirm(const History& history, const Sighting& sighting, double earliest) {
    Tracker tracker(history, sighting);
    for (int i = sighting.characters / 2 + 1; i < sighting.characters; ++i) {
        tracker.read(history);
        tracker.step(Tracker::forward);
    }

    Tracker at_start = tracker;
    float evidence = 0;
    float peak = 0;
    float mark_power = 0;
    float space_power = 0;
    for (; tracker.start() >= earliest && evidence - peak > evidence_to_lose; tracker.step(Tracker::backward)) {
        const Reading reading = tracker.read(history);
        evidence += reading.evidence;
        if (evidence <= peak) continue;
        peak = evidence;
        at_start = tracker;
        mark_power += reading.mark_power;
        space_power += reading.space_power;
    }
    const bool has_both_tones =
        std::min(mark_power, space_power) > least_tone_balance * std::max(mark_power, space_power);
    if (peak < evidence_to_lock || !has_both_tones) return std::nullopt;
    return Lock(at_start);
}

bool Lock::is_lost() const {
    return balance_ < evidence_to_lose || held_.size() > most_held;
}

void Lock::read(const History& history, std::vector<Reading>& readings) {
    while (!is_lost() && tracker_.end() < static_cast<double>(history.end() - History::reach)) {
        held_.push_back(tracker_.read(history));
        tracker_.step(Tracker::forward);
        balance_ += held_.back().evidence;
        if (balance_ > 0) release(readings);
    }
}

void Lock::release(std::vector<Reading>& readings) {
    float evidence = 0;
    float lowest = evidence_of_absence;
    std::size_t absent = 0;
    for (std::size_t i = 0; i < held_.size(); ++i) {
        evidence += held_[i].evidence;
        if (evidence >= lowest) continue;
        lowest = evidence;
        absent = i + 1;
    }
    for (std::size_t i = 0; i < absent; ++i) {
        if (held_[i].evidence < 1) held_[i].likelihoods = nothing_heard();
    }
    readings.insert(readings.end(), held_.begin(), held_.end());
    held_.clear();
    balance_ = 0;
}

}  // namespace navwatch::navtex
