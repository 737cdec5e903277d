#pragma once

#include <cstddef>
#include <deque>
#include <mutex>
#include <string>

#include "bridge/store/message_store.hpp"

namespace navwatch::bridge {

/// Holds decoded messages until the store takes them, so that a slow or full disk stops no receiver.
class Inbox {
public:
    static constexpr std::size_t most_waiting_bytes = 64 * 1024 * 1024;

    struct Status {
        std::string fault;  ///< Why the store refuses messages; empty while it takes them.
        std::size_t waiting = 0;
        std::size_t dropped = 0;  ///< Given up, oldest first, because too much was waiting.
    };

    void add(Message message, double received_unix_s);  ///< From any thread.

    /// Stores what waits, as far as it can, and returns the number of the last one stored. From one thread.
    std::optional<std::int64_t> flush(MessageStore& store);

    [[nodiscard]] Status status() const;

private:
    struct Entry {
        Message message;
        double received_unix_s = 0;
        std::size_t bytes = 0;
    };

    mutable std::mutex mutex_;
    std::deque<Entry> waiting_;
    std::size_t waiting_bytes_ = 0;
    std::string fault_;
    std::size_t dropped_ = 0;
};

}  // namespace navwatch::bridge
