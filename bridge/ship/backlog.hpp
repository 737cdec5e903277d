#pragma once

#include <condition_variable>
#include <deque>
#include <memory>
#include <mutex>
#include <stop_token>
#include <string>

#include "bridge/ship/health.hpp"

namespace navwatch::bridge::ship {

/// Work for a thread that may be held up by a disk or a broker. An item stays until it is known to be done.
/// When the backlog is full, the oldest goes.
template <typename Item>
class Backlog {
public:
    using Ticket = std::shared_ptr<const Item>;

    static constexpr std::size_t capacity_bytes = 32 << 20;
    static constexpr std::size_t capacity = 10'000;

    void add(Item item, std::size_t bytes) {
        const std::lock_guard lock(mutex_);
        entries_.push_back({std::make_shared<const Item>(std::move(item)), bytes});
        bytes_ += bytes;
        for (; bytes_ > capacity_bytes || entries_.size() > capacity; ++health_.dropped) pop();
        added_.notify_one();
    }

    /// The oldest, or null.
    [[nodiscard]] Ticket front() const {
        const std::lock_guard lock(mutex_);
        return entries_.empty() ? nullptr : entries_.front().item;
    }

    void done(const Ticket& item) {
        const std::lock_guard lock(mutex_);
        if (!entries_.empty() && entries_.front().item == item) pop();
        ++health_.sent;
    }

    void give_up(const Ticket& item) {
        const std::lock_guard lock(mutex_);
        if (entries_.empty() || entries_.front().item != item) return;
        pop();
        ++health_.dropped;
    }

    void wait_for_work(const std::stop_token& stop) {
        std::unique_lock lock(mutex_);
        added_.wait(lock, stop, [&] { return !entries_.empty(); });
    }

    void pause(const std::stop_token& stop, double seconds) {
        std::unique_lock lock(mutex_);
        added_.wait_for(lock, stop, std::chrono::duration<double>(seconds), [] { return false; });
    }

    /// With no problem, all is well.
    void report(const std::string& problem) {
        const std::lock_guard lock(mutex_);
        health_.up = problem.empty();
        health_.problem = problem;
    }

    [[nodiscard]] Health health() const {
        const std::lock_guard lock(mutex_);
        Health health = health_;
        health.queued = entries_.size();
        return health;
    }

private:
    struct Entry {
        Ticket item;
        std::size_t bytes = 0;
    };

    void pop() {
        bytes_ -= entries_.front().bytes;
        entries_.pop_front();
    }

    mutable std::mutex mutex_;
    std::condition_variable_any added_;
    std::deque<Entry> entries_;
    std::size_t bytes_ = 0;
    Health health_;
};

}  // namespace navwatch::bridge::ship
