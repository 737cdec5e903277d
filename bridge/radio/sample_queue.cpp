#include "bridge/radio/sample_queue.hpp"

#include <utility>

namespace navwatch::bridge {

void SampleQueue::push(std::span<const dsp::Sample> samples, std::uint64_t lost_before) {
    const std::lock_guard lock(mutex_);
    if (lost_before > 0 || waiting_.size() + samples.size() > capacity_) {
        lost_ += waiting_.size() + lost_before;
        waiting_.clear();
    }
    waiting_.insert(waiting_.end(), samples.begin(), samples.end());
    filled_.notify_one();
}

Device::Block SampleQueue::pop() {
    std::unique_lock lock(mutex_);
    filled_.wait_for(lock, Device::longest_read, [this] { return !waiting_.empty(); });
    popped_.swap(waiting_);
    waiting_.clear();
    return {std::exchange(lost_, 0), popped_};
}

std::uint64_t SampleQueue::waiting() const {
    const std::lock_guard lock(mutex_);
    return lost_ + waiting_.size();
}

}  // namespace navwatch::bridge
