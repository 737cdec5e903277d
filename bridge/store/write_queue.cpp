#include "bridge/store/write_queue.hpp"

#include <algorithm>
#include <utility>

namespace navwatch::bridge {
namespace {

std::size_t weight_bytes(const watch::Change& change) {
    constexpr std::size_t entry_bytes = 1024;
    return entry_bytes * (change.entries.size() + 1) + (change.body ? change.entries.back().bytes : 0);
}

}  // namespace

std::vector<watch::Id> WriteQueue::add(watch::Change change) {
    std::vector<watch::Id> dropped;
    if (change.empty()) return dropped;
    bytes_ += weight_bytes(change);
    if (change.body) ++status_.waiting;
    changes_.push_back(std::move(change));
    while (bytes_ > most_waiting_bytes && changes_.size() > 1) {
        if (changes_.front().body) dropped.push_back(changes_.front().body->id);
        pop();
    }
    status_.dropped += dropped.size();
    return dropped;
}

void WriteQueue::pop() {
    bytes_ -= weight_bytes(changes_.front());
    if (changes_.front().body) --status_.waiting;
    changes_.pop_front();
}

void WriteQueue::flush(MessageStore& store) {
    for (; !changes_.empty(); pop()) {
        try {
            store.write(changes_.front());
        } catch (const MessageStore::NumberTaken&) {
            throw;
        } catch (const std::runtime_error& error) {
            status_.fault = error.what();
            return;
        }
        if (changes_.front().body) last_written_id_ = changes_.front().body->id;
    }
    status_.fault.clear();
}

watch::Id WriteQueue::renumber(watch::Id id) {
    const watch::Id old_id = std::exchange(changes_.front().body.value().id, id);
    for (watch::Change& change : changes_) {
        std::replace(change.removed.begin(), change.removed.end(), old_id, id);
        for (watch::Entry& entry : change.entries) {
            if (entry.id == old_id) entry.id = id;
        }
    }
    return old_id;
}

std::optional<Message> WriteQueue::message(watch::Id id) const {
    for (const watch::Change& change : changes_) {
        if (change.body && change.body->id == id) return change.body->message;
    }
    return std::nullopt;
}

}  // namespace navwatch::bridge
