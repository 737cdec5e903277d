#include "core/tuning/scanner.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

namespace navwatch::tuning {
namespace {

constexpr double seconds_a_day = 86'400;
constexpr double early_for_slot_s = 10;  ///< The pre-signal comes before the slot, and clocks differ.
constexpr std::size_t most_learnt_slots = 64;

}  // namespace

Scanner::Scanner(std::vector<double> frequencies_hz, const std::vector<Slot>& slots)
    : frequencies_hz_(std::move(frequencies_hz)), slots_(slots), given_slots_(slots.size()) {
    if (frequencies_hz_.empty()) throw std::invalid_argument("a scan needs a frequency");
}

void Scanner::listen(double seconds, ChannelState state, double unix_s) {
    here_s_ += seconds;
    if (state == ChannelState::searching) stay_until_s_ = std::max(stay_until_s_, suspicion_s);
    if (state == ChannelState::receiving) {
        stay_until_s_ = here_s_ + hang_s;
        stopped_ = true;
    }
    if (here_s_ < stay_until_s_) return;

    const std::optional<std::size_t> due = next_due(unix_s);
    current_ = due.value_or((current_ + 1) % frequencies_hz_.size());
    stopped_ = due.has_value();
    here_s_ = 0;
    stay_until_s_ = dwell_s;
}

void Scanner::learn(const NavdatBroadcast& broadcast) {
    if (broadcast.duration_min == 0 || broadcast.start_hour > 23 || broadcast.start_minute > 59) return;
    // What comes by radio may be wrong, so it holds the scanner only for as long as a start takes to catch.
    const Slot slot{frequency_hz(), broadcast.start_hour * 60 + broadcast.start_minute, 1};
    if (std::find(slots_.begin(), slots_.end(), slot) != slots_.end()) return;
    if (slots_.size() - given_slots_ == most_learnt_slots) {
        slots_.erase(slots_.begin() + static_cast<std::ptrdiff_t>(given_slots_));
    }
    slots_.push_back(slot);
}

bool Scanner::is_due(double frequency_hz, double unix_s) const {
    return std::any_of(slots_.begin(), slots_.end(), [&](const Slot& slot) {
        const double since_s = unix_s - (slot.start_minute * 60 - early_for_slot_s);
        const double today_s = since_s - std::floor(since_s / seconds_a_day) * seconds_a_day;
        return slot.frequency_hz == frequency_hz && today_s < slot.minutes * 60 + early_for_slot_s;
    });
}

std::optional<std::size_t> Scanner::next_due(double unix_s) const {
    for (std::size_t step = 1; step <= frequencies_hz_.size(); ++step) {
        const std::size_t index = (current_ + step) % frequencies_hz_.size();
        if (is_due(frequencies_hz_[index], unix_s)) return index;
    }
    return std::nullopt;
}

}  // namespace navwatch::tuning
