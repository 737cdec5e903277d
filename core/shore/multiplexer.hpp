#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "core/shore/broadcast.hpp"
#include "core/shore/event.hpp"

namespace navwatch::shore {

/// What the monitoring receiver heard in the last second.
enum class Occupancy { free, busy, unknown };

/// The file multiplexer of M.2058-1 Annex 2: decides, at whole seconds of UTC, what goes on the air.
///
/// The higher priority goes first, then what has waited longer. A message that does not fit in the slot lets shorter
/// ones pass. Distress, the first time, waits for no slot and cuts off a broadcast of anything less.
class Multiplexer {
public:
    struct Decision {
        bool cut = false;                    ///< What is on the air stops now.
        std::optional<Broadcast> broadcast;  ///< It starts now.
    };

    using Ticket = std::uint64_t;

    explicit Multiplexer(Service service);

    /// An item without a number gets one that neither the queue nor `to_follow` has. Throws std::invalid_argument if
    /// its number is taken, or none is left.
    Ticket add(Item item, std::span<const Item> to_follow = {});

    /// If it is on the air, that broadcast is its last.
    void withdraw(Ticket ticket);

    /// Times must rise. Seconds before wake_unix_s() may be left out.
    Decision tick(std::int64_t now_unix_s, Occupancy channel = Occupancy::free);

    /// Ticks through the time before `until_unix_s` with the channel free, as far as the first broadcast.
    std::optional<Broadcast> next_broadcast(std::int64_t from_unix_s, std::int64_t until_unix_s = never);

    /// Empties the queue, and reports what has never been sent.
    void close(std::int64_t now_unix_s, std::string_view reason);

    /// `never` when the queue is empty.
    [[nodiscard]] std::int64_t wake_unix_s() const { return wake_unix_s_; }

    /// From then on nothing that has been decided so far is on the air.
    [[nodiscard]] std::int64_t silent_unix_s() const { return silent_unix_s_; }

    /// Whether some message repeats for ever.
    [[nodiscard]] bool endless() const;

    [[nodiscard]] const Service& service() const { return service_; }
    std::vector<Event> take_events() { return std::exchange(events_, {}); }

private:
    struct Airing {
        double start_unix_s;
        double end_unix_s;
        std::int64_t repeat_unix_s;
    };

    struct Entry {
        Ticket ticket;
        Item item;
        double alone_s;  ///< As a broadcast of its own.
        std::int64_t due_unix_s;
        std::int64_t waiting_since_unix_s;  ///< It keeps its place when it is put off.
        std::int64_t times_sent = 0;
        std::optional<Airing> airing;
        bool told_busy = false;
        bool withdrawn = false;
        bool done = false;

        [[nodiscard]] bool is_vital() const { return item.priority == NavdatPriority::distress && times_sent == 0; }
        [[nodiscard]] bool is_due(std::int64_t now_unix_s) const { return !airing && due_unix_s <= now_unix_s; }
    };

    struct Window {
        std::int64_t start_unix_s;
        std::int64_t end_unix_s;
    };

    static std::int64_t repeat_unix_s(const Item& item, const Window& window, std::int64_t now_unix_s);
    [[nodiscard]] std::optional<Window> window_at(std::int64_t now_unix_s) const;
    [[nodiscard]] std::int64_t next_slot_unix_s(std::int64_t now_unix_s) const;
    [[nodiscard]] bool fits_some_slot(const Entry& entry) const;
    [[nodiscard]] bool is_taken(const Item& item) const;
    [[nodiscard]] std::optional<int> free_number(Item item, std::span<const Item> to_follow = {});

    void settle(std::int64_t now_unix_s);
    void count_as_sent(Entry& entry);
    bool make_way(std::int64_t now_unix_s);
    std::vector<Entry*> candidates(std::int64_t now_unix_s);
    double length_s(const std::vector<Ticket>& tickets, const std::vector<Item>& items);
    std::optional<Broadcast> compose(const std::vector<Entry*>& waiting, std::int64_t now_unix_s);
    void plan_waking(std::int64_t now_unix_s);
    void report(Event::Kind kind, double unix_s, const Entry& entry, double duration_s = 0, std::string reason = {});

    Service service_;
    std::vector<Entry> queue_;
    std::map<std::vector<Ticket>, double> lengths_s_;  ///< Of broadcasts planned before, since most come again.
    Ticket next_ticket_ = 0;
    int next_number_;
    std::int64_t wake_unix_s_ = never;
    std::int64_t silent_unix_s_ = -1;
    std::vector<Event> events_;
};

}  // namespace navwatch::shore
