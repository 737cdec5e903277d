#include "core/shore/timeline.hpp"

#include <algorithm>
#include <utility>

namespace navwatch::shore {
namespace {

constexpr std::int64_t lead_in_s = 1;

std::int64_t programme_begin_unix_s(const Programme& programme, const Timeline::Config& config, Timing timing) {
    if (timing == Timing::from_start) return lead_in_s;
    return programme.start_unix_s.value_or(config.start_unix_s.value_or(config.now_unix_s));
}

/// Asks a copy.
std::optional<std::int64_t> foresee_broadcast(Multiplexer multiplexer, std::int64_t from_unix_s) {
    const std::optional<Broadcast> next = multiplexer.next_broadcast(from_unix_s);
    return next ? std::optional(next->start_unix_s) : std::nullopt;
}

}  // namespace

Timeline::Timeline(const Programme& programme, const Config& config)
    : timing_(config.start_unix_s || programme.needs_calendar() ? Timing::utc : Timing::from_start),
      begin_unix_s_(programme_begin_unix_s(programme, config, timing_)),
      multiplexer_(make_multiplexer(programme, begin_unix_s_)),
      ending_(config.duration_s ? Ending::open : config.ending),
      start_unix_s_(config.start_unix_s.value_or(0)) {
    if (!config.start_unix_s && timing_ == Timing::utc) {
        start_unix_s_ = foresee_broadcast(multiplexer_, begin_unix_s_).value_or(begin_unix_s_) - lead_in_s;
        start_unix_s_ = std::max<std::int64_t>(start_unix_s_, 0);
    }
    if (config.duration_s) end_unix_s_ = start_unix_s_ + *config.duration_s;
    now_unix_s_ = start_unix_s_ - 1;
    catch_up();
}

/// Of that time's report, only what was lost is still news.
void Timeline::catch_up() {
    for (bool more = true; more;) {
        std::optional<Broadcast> next = multiplexer_.next_broadcast(begin_unix_s_, start_unix_s_);
        more = next.has_value();
        if (more) broadcast_ = std::move(next);
        for (const Event& event : multiplexer_.take_events()) {
            if (event.is_loss()) early_events_.push_back(event);
        }
    }
    if (multiplexer_.silent_unix_s() < start_unix_s_) broadcast_.reset();
    if (broadcast_ &&
        static_cast<double>(multiplexer_.silent_unix_s() - broadcast_->start_unix_s) < broadcast_->duration_s - 1e-3) {
        cut_unix_s_ = multiplexer_.silent_unix_s();
    }
}

bool Timeline::is_done(std::int64_t unix_s) {
    if (ending_ == Ending::open || unix_s == start_unix_s_) return false;
    if (unix_s <= std::max(multiplexer_.silent_unix_s(), foreseen_unix_s_)) return false;
    const std::int64_t from_unix_s = std::max(unix_s, begin_unix_s_);
    foreseen_unix_s_ = foresee_broadcast(multiplexer_, from_unix_s).value_or(-1);
    if (foreseen_unix_s_ >= 0) return false;
    multiplexer_.next_broadcast(from_unix_s);  // There is none, but the report learns what becomes of the rest.
    return true;
}

bool Timeline::next_second(Occupancy channel) {
    if (now_unix_s_ + 1 >= end_unix_s_ || is_done(now_unix_s_ + 1)) {
        stop("the run ended");
        return false;
    }
    if (++now_unix_s_ < begin_unix_s_) return true;
    Multiplexer::Decision decision = multiplexer_.tick(now_unix_s_, channel);
    if (decision.cut) cut_unix_s_ = now_unix_s_;
    if (decision.broadcast) broadcast_ = std::move(decision.broadcast);
    return true;
}

void Timeline::stop(std::string_view reason) {
    end_unix_s_ = now_unix_s_ + 1;
    multiplexer_.close(end_unix_s_, reason);
}

void Timeline::skip_ahead() {
    std::int64_t next_unix_s = std::min(multiplexer_.wake_unix_s(), end_unix_s_);
    if (ending_ == Ending::when_done) {
        next_unix_s = std::min(next_unix_s, std::max(multiplexer_.silent_unix_s(), foreseen_unix_s_) + 1);
    }
    if (next_unix_s != never) now_unix_s_ = std::max(now_unix_s_, next_unix_s - 1);
}

std::optional<std::int64_t> Timeline::duration_s(std::int64_t longest_s) const {
    if (end_unix_s_ != never) return end_unix_s_ - start_unix_s_;
    if (ending_ == Ending::open || multiplexer_.endless()) return std::nullopt;
    Timeline rehearsal = *this;
    while (rehearsal.next_second()) {
        rehearsal.skip_ahead();
        rehearsal.take_events();
        if (rehearsal.now_unix_s_ - start_unix_s_ >= longest_s) return std::nullopt;
    }
    return rehearsal.end_unix_s_ - start_unix_s_;
}

std::vector<Event> Timeline::take_events() {
    std::vector<Event> events = std::exchange(early_events_, {});
    for (Event& event : multiplexer_.take_events()) events.push_back(std::move(event));
    return events;
}

}  // namespace navwatch::shore
