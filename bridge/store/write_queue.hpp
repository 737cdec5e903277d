#pragma once

#include <cstddef>
#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "bridge/store/message_store.hpp"

namespace navwatch::bridge {

/// Holds the watch's changes, in order, until the store takes them: a full disk then loses nothing for a long while.
class WriteQueue {
public:
    static constexpr std::size_t most_waiting_bytes = 64 * 1024 * 1024;

    struct Status {
        std::string fault;        ///< Why the store refuses changes; empty while it takes them.
        std::size_t waiting = 0;  ///< These two count messages.
        std::size_t dropped = 0;  ///< Given up, oldest first, because too much was waiting.
    };

    /// Returns the messages that had to be given up for it.
    std::vector<watch::Id> add(watch::Change change);

    /// Writes what waits, as far as it can. Throws MessageStore::NumberTaken, after which renumber() lets it go on.
    void flush(MessageStore& store);

    /// Gives the first message that waits another number, and returns the old one.
    watch::Id renumber(watch::Id id);

    [[nodiscard]] std::optional<Message> message(watch::Id id) const;
    [[nodiscard]] bool empty() const { return changes_.empty(); }
    [[nodiscard]] const Status& status() const { return status_; }
    [[nodiscard]] watch::Id last_written_id() const { return last_written_id_; }

private:
    void pop();

    std::deque<watch::Change> changes_;
    std::size_t bytes_ = 0;
    Status status_;
    watch::Id last_written_id_ = 0;
};

}  // namespace navwatch::bridge
