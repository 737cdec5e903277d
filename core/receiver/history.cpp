#include "core/receiver/history.hpp"

#include <algorithm>
#include <utility>

namespace navwatch::receiver {

bool History::fill(std::span<const dsp::Sample>& in) {
    filling_.reserve(block_size_);
    const auto part = in.first(std::min(in.size(), block_size_ - filling_.size()));
    filling_.insert(filling_.end(), part.begin(), part.end());
    in = in.subspan(part.size());
    return filling_.size() == block_size_;
}

std::span<dsp::Sample> History::close_block() {
    end_sample_ += filling_.size();
    blocks_.push_back(std::exchange(filling_, {}));
    if (blocks_.size() > most_blocks_) {
        first_sample_ += blocks_.front().size();
        filling_ = std::move(blocks_.front());  // Its memory is used again.
        filling_.clear();
        blocks_.pop_front();
    }
    return blocks_.back();
}

}  // namespace navwatch::receiver
