#include "core/watch/ledger.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>

#include "core/watch/copies.hpp"

namespace navwatch::watch {
namespace {

constexpr int least_messages_on_frequency = 200;  ///< MSC.148(77).
constexpr std::size_t most_copies = 8;
constexpr int most_looked_at = 64;  ///< Bounds the work that a flood of like messages can cause.

/// A number comes round again, so a cancellation is not held against what is much older.
constexpr double cancelling_reach_s = 2 * 366 * 86'400.0;

long frequency_key(const Entry& entry) {
    return std::lround(entry.frequency_hz / 500);
}

template <typename Key>
void set_member(std::set<Key>& set, const Key& key, bool present) {
    present ? (void)set.insert(key) : (void)set.erase(key);
}

bool is_meant(std::string_view cancelled, const Entry& cancelling, const Entry& entry) {
    const double earlier_by_s = cancelling.first.unix_s - entry.first.unix_s;
    if (entry.id == cancelling.id || entry.origin != cancelling.origin || earlier_by_s < 0 ||
        earlier_by_s > cancelling_reach_s) {
        return false;
    }
    const bool same_station = !entry.station_code.empty() && entry.station_code == cancelling.station_code &&
                              entry.system == cancelling.system && frequency_key(entry) == frequency_key(cancelling);
    return std::any_of(entry.validity.names.begin(), entry.validity.names.end(),
                       [&](const std::string& name) { return refers_to(cancelled, name, same_station); });
}

}  // namespace

void Ledger::index(const Entry& entry, bool present) {
    if (!entry.identity.empty()) set_member(by_identity_, {entry.identity, entry.id}, present);
    set_member(by_last_start_, {entry.last.unix_s, entry.id}, present);
    if (!entry.validity.cancels.empty()) set_member(cancellers_, {entry.first.unix_s, entry.id}, present);
    if (entry.sounding()) set_member(sounding_, entry.id, present);
    if (!entry.accepted) {
        set_member(rejected_, entry.id, present);
    } else if ((accepted_by_frequency_[frequency_key(entry)] += present ? 1 : -1) == 0) {
        accepted_by_frequency_.erase(frequency_key(entry));
    }
    const auto count = [&](std::uint64_t& total) { total = present ? total + entry.bytes : total - entry.bytes; };
    count(bytes_);
    if (entry.marks.locked) count(locked_bytes_);
}

void Ledger::put(Entry entry) {
    const Id id = entry.id;
    remove(id);
    index(entry, true);
    entries_.emplace(id, std::move(entry));
}

void Ledger::remove(Id id) {
    if (const auto node = entries_.extract(id)) index(node.mapped(), false);
}

const Entry* Ledger::find(Id id) const {
    const auto found = entries_.find(id);
    return found == entries_.end() ? nullptr : &found->second;
}

std::vector<Id> Ledger::possible_copies(const Entry& arrived) const {
    constexpr Id last_id = std::numeric_limits<Id>::max();
    std::set<Id, std::greater<>> ids;
    const auto look_back = [&](const auto& index, auto from, auto is_relevant) {
        for (int count = 0; count < most_looked_at && from != index.begin() && is_relevant((--from)->first); ++count) {
            if (may_be_copy(arrived, entries_.at(from->second))) ids.insert(from->second);
        }
    };
    look_back(by_identity_, by_identity_.upper_bound({arrived.identity, last_id}),
              [&](const std::string& identity) { return identity == arrived.identity; });
    look_back(by_last_start_,
              by_last_start_.upper_bound({arrived.first.unix_s + arrived.first.duration_s + 1, last_id}),
              [&](double unix_s) { return unix_s > arrived.first.unix_s - 3600; });
    return {ids.begin(), std::next(ids.begin(), static_cast<std::ptrdiff_t>(std::min(ids.size(), most_copies)))};
}

std::vector<Id> Ledger::cancelled_by(const Entry& cancelling) const {
    std::vector<Id> ids;
    for (const std::string& cancelled : cancelling.validity.cancels) {
        // A warning that stands for weeks is stored anew every three days: all those go, but not one that is unlike.
        const Entry* latest = nullptr;
        for (auto item = entries_.rbegin(); item != entries_.rend(); ++item) {
            const Entry& entry = item->second;
            if (!is_meant(cancelled, cancelling, entry)) continue;
            if (latest == nullptr) latest = &entry;
            if (entry.validity.names == latest->validity.names && entry.summary == latest->summary)
                ids.push_back(entry.id);
        }
    }
    return ids;
}

std::optional<Id> Ledger::canceller_of(const Entry& entry) const {
    auto later = cancellers_.upper_bound({entry.first.unix_s, std::numeric_limits<Id>::max()});
    for (int count = 0; count < 16 * most_looked_at && later != cancellers_.end(); ++count, ++later) {
        const Entry& cancelling = entries_.at(later->second);
        for (const std::string& cancelled : cancelling.validity.cancels) {
            if (is_meant(cancelled, cancelling, entry)) return cancelling.id;
        }
    }
    return std::nullopt;
}

bool Ledger::is_among_last_on_frequency(const Entry& entry) const {
    return entry.accepted && accepted_by_frequency_.at(frequency_key(entry)) <= least_messages_on_frequency;
}

std::vector<Id> Ledger::make_room(std::uint64_t capacity_bytes, Id newcomer) {
    std::vector<Id> removed;
    const auto remove_oldest = [&](const auto& ids, auto id_of, std::uint64_t limit_bytes, auto may_go) {
        for (auto item = ids.begin(); item != ids.end() && bytes_ > limit_bytes;) {
            const Entry& entry = entries_.at(id_of(*item++));
            if (entry.id == newcomer || entry.marks.locked || !may_go(entry)) continue;
            removed.push_back(entry.id);
            remove(entry.id);
        }
    };
    const auto key = [](const auto& item) { return item.first; };
    const auto any = [](const Entry&) { return true; };
    remove_oldest(
        rejected_, [](Id id) { return id; }, capacity_bytes, any);
    remove_oldest(entries_, key, capacity_bytes,
                  [&](const Entry& entry) { return !entry.sounding() && !is_among_last_on_frequency(entry); });
    // Anyone can transmit, so even what is spared above must have an end.
    remove_oldest(entries_, key, 2 * capacity_bytes, [](const Entry& entry) { return !entry.sounding(); });
    remove_oldest(entries_, key, 2 * capacity_bytes, any);
    return removed;
}

}  // namespace navwatch::watch
