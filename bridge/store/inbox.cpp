#include "bridge/store/inbox.hpp"

#include <utility>

namespace navwatch::bridge {

void Inbox::add(Message message, double received_unix_s) {
    constexpr std::size_t typical_text_bytes = 2048;
    const auto* navdat = std::get_if<NavdatContent>(&message.content);
    const std::size_t bytes = typical_text_bytes + (navdat != nullptr ? navdat->data.size() : 0);

    const std::lock_guard lock(mutex_);
    waiting_.push_back({std::move(message), received_unix_s, bytes});
    for (waiting_bytes_ += bytes; waiting_bytes_ > most_waiting_bytes; ++dropped_) {
        waiting_bytes_ -= waiting_.front().bytes;
        waiting_.pop_front();
    }
}

std::optional<std::int64_t> Inbox::flush(MessageStore& store) {
    std::unique_lock lock(mutex_);
    std::optional<std::int64_t> last_id;
    while (!waiting_.empty()) {
        Entry entry = std::move(waiting_.front());
        waiting_.pop_front();
        lock.unlock();
        std::string fault;
        try {
            last_id = store.add(entry.message, entry.received_unix_s);
        } catch (const std::runtime_error& error) {
            fault = error.what();
        }
        lock.lock();
        fault_ = fault;
        if (!fault.empty()) {
            waiting_.push_front(std::move(entry));
            break;
        }
        waiting_bytes_ -= entry.bytes;
    }
    return last_id;
}

Inbox::Status Inbox::status() const {
    const std::lock_guard lock(mutex_);
    return {fault_, waiting_.size(), dropped_};
}

}  // namespace navwatch::bridge
