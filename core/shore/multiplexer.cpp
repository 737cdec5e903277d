#include "core/shore/multiplexer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <tuple>

namespace navwatch::shore {
namespace {

/// Planning a broadcast costs the square of this.
constexpr std::size_t most_items_a_broadcast = 64;

/// Frames of 0.4 s do not add up exactly.
constexpr double rounding_s = 1e-4;

std::int64_t whole_seconds_up(double seconds) {
    return static_cast<std::int64_t>(std::ceil(seconds - rounding_s));
}

std::int64_t latest_start_unix_s(const Slot& slot, std::int64_t now_unix_s) {
    return now_unix_s - ((now_unix_s - slot.start_s) % slot.every_s + slot.every_s) % slot.every_s;
}

bool same_identifier(const Item& a, const Item& b) {
    return a.number == b.number && a.subject == b.subject && a.letter == b.letter;
}

}  // namespace

Multiplexer::Multiplexer(Service service) : service_(std::move(service)), next_number_(service_.first_number) {}

bool Multiplexer::is_taken(const Item& item) const {
    // Receivers show NAVTEX number 00 every time, so it is shared. DSC has no numbers.
    if (item.number == 0) return false;
    return std::any_of(queue_.begin(), queue_.end(),
                       [&](const Entry& entry) { return !entry.withdrawn && same_identifier(entry.item, item); });
}

std::optional<int> Multiplexer::free_number(Item item, std::span<const Item> to_follow) {
    for (int tries = 0; tries < service_.highest_number(); ++tries) {
        item.number = next_number_;
        next_number_ = next_number_ % service_.highest_number() + 1;
        const auto clashes = [&](const Item& other) { return same_identifier(item, other); };
        if (!is_taken(item) && std::none_of(to_follow.begin(), to_follow.end(), clashes)) return item.number;
    }
    return std::nullopt;
}

Multiplexer::Ticket Multiplexer::add(Item item, std::span<const Item> to_follow) {
    if (service_.system == System::dsc) item.number = 0;
    if (!item.number) item.number = free_number(item, to_follow);
    if (!item.number) throw std::invalid_argument("every number of its subject is in use");
    if (is_taken(item))
        throw std::invalid_argument(fmt::format("another message is {} already", identifier(service_.system, item)));
    const double alone_s = duration_s(service_, {&item, 1});
    const std::int64_t due_unix_s = item.not_before_unix_s;
    queue_.push_back({next_ticket_, std::move(item), alone_s, due_unix_s, due_unix_s});
    wake_unix_s_ = 0;
    return next_ticket_++;
}

void Multiplexer::withdraw(Ticket ticket) {
    for (Entry& entry : queue_) entry.withdrawn = entry.withdrawn || entry.ticket == ticket;
    wake_unix_s_ = 0;
}

bool Multiplexer::endless() const {
    return std::any_of(queue_.begin(), queue_.end(), [](const Entry& entry) {
        return entry.item.repeats == never && entry.item.expires_unix_s == never;
    });
}

std::optional<Multiplexer::Window> Multiplexer::window_at(std::int64_t now_unix_s) const {
    if (service_.slots.empty()) return Window{now_unix_s, never};
    std::optional<Window> longest;
    for (const Slot& slot : service_.slots) {
        const std::int64_t start_unix_s = latest_start_unix_s(slot, now_unix_s);
        const std::int64_t end_unix_s = start_unix_s + slot.length_s;
        if (end_unix_s > (longest ? longest->end_unix_s : now_unix_s)) longest = Window{start_unix_s, end_unix_s};
    }
    return longest;
}

std::int64_t Multiplexer::next_slot_unix_s(std::int64_t now_unix_s) const {
    std::int64_t next = never;
    for (const Slot& slot : service_.slots) next = std::min(next, latest_start_unix_s(slot, now_unix_s) + slot.every_s);
    return next;
}

bool Multiplexer::fits_some_slot(const Entry& entry) const {
    const auto holds_it = [&](const Slot& slot) { return slot.length_s >= whole_seconds_up(entry.alone_s); };
    return service_.slots.empty() || std::any_of(service_.slots.begin(), service_.slots.end(), holds_it);
}

void Multiplexer::report(Event::Kind kind, double unix_s, const Entry& entry, double duration_s, std::string reason) {
    events_.push_back({kind, unix_s, entry.item.name, identifier(service_.system, entry.item), entry.item.priority,
                       entry.times_sent, duration_s, std::move(reason)});
}

void Multiplexer::count_as_sent(Entry& entry) {
    const Airing airing = *std::exchange(entry.airing, std::nullopt);
    entry.done = entry.times_sent++ >= entry.item.repeats;
    report(Event::Kind::sent, airing.start_unix_s, entry, airing.end_unix_s - airing.start_unix_s);
    entry.due_unix_s = entry.waiting_since_unix_s = airing.repeat_unix_s;
    if (entry.item.repeat_as == RepeatAs::copy) {
        ++entry.item.copy;
    } else if (!entry.done) {
        entry.item.number = free_number(entry.item).value_or(*entry.item.number);
    }
}

/// Takes out what has had its last broadcast, has expired, or can never go.
void Multiplexer::settle(std::int64_t now_unix_s) {
    const auto now = static_cast<double>(now_unix_s);
    for (Entry& entry : queue_) {
        if (entry.airing && whole_seconds_up(entry.airing->end_unix_s) <= now_unix_s) count_as_sent(entry);
        if (entry.airing || entry.done) continue;
        if (entry.withdrawn) {
            report(Event::Kind::withdrawn, now, entry);
            entry.done = true;
        } else if (entry.item.expires_unix_s <= now_unix_s) {
            report(Event::Kind::expired, now, entry);
            entry.done = true;
        } else if (!entry.is_vital() && !fits_some_slot(entry)) {
            report(Event::Kind::too_long, now, entry, entry.alone_s, "no slot is so long");
            entry.done = true;
        }
    }
    std::erase_if(queue_, [](const Entry& entry) { return entry.done; });
}

/// Cuts the broadcast off if distress waits, once all distress that it holds has gone.
bool Multiplexer::make_way(std::int64_t now_unix_s) {
    bool distress_waits = false;
    for (const Entry& entry : queue_) {
        if (entry.airing && entry.item.priority == NavdatPriority::distress) return false;
        distress_waits = distress_waits || (entry.is_vital() && entry.is_due(now_unix_s));
    }
    if (!distress_waits || now_unix_s >= silent_unix_s_) return false;
    for (Entry& entry : queue_) {
        if (!std::exchange(entry.airing, std::nullopt)) continue;
        report(Event::Kind::interrupted, static_cast<double>(now_unix_s), entry, 0, "distress goes first");
    }
    silent_unix_s_ = now_unix_s;
    return true;
}

/// In the order of sending, which the queue keeps until the next broadcast.
std::vector<Multiplexer::Entry*> Multiplexer::candidates(std::int64_t now_unix_s) {
    const auto rank = [](const Entry& entry) {
        return std::tuple(!entry.is_vital(), -static_cast<int>(entry.item.priority), entry.waiting_since_unix_s,
                          entry.ticket);
    };
    std::sort(queue_.begin(), queue_.end(), [&](const Entry& a, const Entry& b) { return rank(a) < rank(b); });
    const bool in_slot = window_at(now_unix_s).has_value();
    std::vector<Entry*> waiting;
    for (Entry& entry : queue_) {
        if (entry.is_due(now_unix_s) && (in_slot || entry.is_vital())) waiting.push_back(&entry);
    }
    return waiting;
}

double Multiplexer::length_s(const std::vector<Ticket>& tickets, const std::vector<Item>& items) {
    constexpr std::size_t most_remembered = 1024;
    if (lengths_s_.size() == most_remembered) lengths_s_.clear();
    const auto known = lengths_s_.find(tickets);
    return known != lengths_s_.end() ? known->second : (lengths_s_[tickets] = duration_s(service_, items));
}

/// Counted from the slot's start, a repeat "every 4h" meets a slot that comes every four hours.
std::int64_t Multiplexer::repeat_unix_s(const Item& item, const Window& window, std::int64_t now_unix_s) {
    if (item.every_s == 0) return window.end_unix_s == never ? now_unix_s : window.end_unix_s;
    return now_unix_s + item.every_s - (now_unix_s - window.start_unix_s) % item.every_s;
}

std::optional<Broadcast> Multiplexer::compose(const std::vector<Entry*>& waiting, std::int64_t now_unix_s) {
    const Window window = window_at(now_unix_s).value_or(Window{now_unix_s, now_unix_s});
    const std::size_t most_items = service_.system == System::dsc ? 1 : most_items_a_broadcast;
    const auto now = static_cast<double>(now_unix_s);
    Broadcast broadcast{now_unix_s};
    std::vector<Ticket> tickets;
    for (Entry* entry : waiting) {
        if (tickets.size() == most_items) break;
        tickets.push_back(entry->ticket);
        broadcast.items.push_back(entry->item);
        const double with_it_s = tickets.size() == 1 ? entry->alone_s : length_s(tickets, broadcast.items);
        const std::int64_t limit_unix_s = std::min(window.end_unix_s, entry->item.expires_unix_s);
        if (entry->is_vital() || now_unix_s + whole_seconds_up(with_it_s) <= limit_unix_s) {
            entry->airing = {now + broadcast.duration_s, now + with_it_s,
                             repeat_unix_s(entry->item, window, now_unix_s)};
            entry->told_busy = false;
            broadcast.duration_s = with_it_s;
        } else {
            tickets.pop_back();
            broadcast.items.pop_back();
            entry->due_unix_s = limit_unix_s;
            const double left_s = std::max(static_cast<double>(limit_unix_s) - now - broadcast.duration_s, 0.0);
            report(Event::Kind::no_room, now, *entry, with_it_s - broadcast.duration_s,
                   fmt::format("{:.1f} s are left {}", left_s,
                               limit_unix_s == window.end_unix_s ? "of the slot" : "until it expires"));
        }
    }
    if (tickets.empty()) return std::nullopt;
    silent_unix_s_ = now_unix_s + whole_seconds_up(broadcast.duration_s);
    return broadcast;
}

void Multiplexer::plan_waking(std::int64_t now_unix_s) {
    const bool in_slot = window_at(now_unix_s).has_value();
    wake_unix_s_ = never;
    for (const Entry& entry : queue_) {
        std::int64_t wake = entry.due_unix_s;
        if (entry.is_due(now_unix_s))
            wake = in_slot || entry.is_vital() ? now_unix_s + 1 : next_slot_unix_s(now_unix_s);
        wake = entry.airing ? whole_seconds_up(entry.airing->end_unix_s) : std::min(wake, entry.item.expires_unix_s);
        wake_unix_s_ = std::min(wake_unix_s_, std::max(wake, now_unix_s + 1));
    }
}

Multiplexer::Decision Multiplexer::tick(std::int64_t now_unix_s, Occupancy channel) {
    if (now_unix_s < wake_unix_s_) return {};
    settle(now_unix_s);
    Decision decision{make_way(now_unix_s)};
    // A whole second of silence lets the monitor hear the channel without our own signal in it.
    if (now_unix_s > silent_unix_s_) {
        const std::vector<Entry*> waiting = candidates(now_unix_s);
        if (channel == Occupancy::free) decision.broadcast = compose(waiting, now_unix_s);
        for (Entry* entry : waiting) {
            if (channel != Occupancy::busy || std::exchange(entry->told_busy, true)) continue;
            report(Event::Kind::channel_busy, static_cast<double>(now_unix_s), *entry);
        }
    }
    plan_waking(now_unix_s);
    return decision;
}

std::optional<Broadcast> Multiplexer::next_broadcast(std::int64_t from_unix_s, std::int64_t until_unix_s) {
    while (std::max(from_unix_s, wake_unix_s_) < until_unix_s) {
        Decision decision = tick(std::max(from_unix_s, wake_unix_s_));
        if (decision.broadcast) return std::move(decision.broadcast);
    }
    return std::nullopt;
}

void Multiplexer::close(std::int64_t now_unix_s, std::string_view reason) {
    settle(now_unix_s);
    for (const Entry& entry : queue_) {
        if (entry.times_sent > 0 && !entry.airing) continue;
        report(Event::Kind::unsent, static_cast<double>(now_unix_s), entry, 0,
               fmt::format("{}{}", reason, entry.airing ? " during its broadcast" : ""));
    }
    queue_.clear();
    wake_unix_s_ = never;
}

}  // namespace navwatch::shore
