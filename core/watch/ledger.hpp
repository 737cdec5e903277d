#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "core/watch/entry.hpp"

namespace navwatch::watch {

/// The entries of all stored messages, with the indexes that the rules look them up by.
class Ledger {
public:
    void put(Entry entry);  ///< Adds it, or overwrites the one with its id.
    void remove(Id id);

    [[nodiscard]] const Entry* find(Id id) const;
    [[nodiscard]] const std::map<Id, Entry>& entries() const { return entries_; }
    [[nodiscard]] const std::set<Id>& sounding() const { return sounding_; }
    [[nodiscard]] std::uint64_t bytes() const { return bytes_; }
    [[nodiscard]] std::uint64_t locked_bytes() const { return locked_bytes_; }

    /// The few newest entries of which `arrived` may be a copy.
    [[nodiscard]] std::vector<Id> possible_copies(const Entry& arrived) const;

    /// For each name that `cancelling` cancels, the latest earlier message that bears it.
    [[nodiscard]] std::vector<Id> cancelled_by(const Entry& cancelling) const;

    /// A message that was sent after `entry` and cancels it, but reached the store first.
    [[nodiscard]] std::optional<Id> canceller_of(const Entry& entry) const;

    /// Removes entries until the rest fit, and returns their ids. `newcomer` stays.
    std::vector<Id> make_room(std::uint64_t capacity_bytes, Id newcomer);

private:
    void index(const Entry& entry, bool present);
    [[nodiscard]] bool is_among_last_on_frequency(const Entry& entry) const;

    std::map<Id, Entry> entries_;
    std::set<std::pair<std::string, Id>> by_identity_;
    std::set<std::pair<double, Id>> by_last_start_;
    std::set<std::pair<double, Id>> cancellers_;  ///< By their time.
    std::set<Id> sounding_;
    std::set<Id> rejected_;
    std::map<long, int> accepted_by_frequency_;
    std::uint64_t bytes_ = 0;
    std::uint64_t locked_bytes_ = 0;
};

}  // namespace navwatch::watch
