#pragma once

#include <cstdint>
#include <deque>
#include <span>
#include <vector>

#include "core/dsp/sample.hpp"

namespace navwatch::receiver {

/// Cuts a stream into equal blocks, which frees all that follows from the caller's block sizes, and keeps the last of
/// them so that a channel opened late hears its signal from the start.
class History {
public:
    using Block = std::vector<dsp::Sample>;

    History(std::size_t block_size, std::size_t most_blocks) : block_size_(block_size), most_blocks_(most_blocks) {}

    /// Moves samples from the front of `in` to the block being filled, and says whether that is now full.
    bool fill(std::span<const dsp::Sample>& in);

    /// Closes that block, full or not, and returns it.
    std::span<dsp::Sample> close_block();

    [[nodiscard]] const std::deque<Block>& blocks() const { return blocks_; }  ///< Oldest first.
    [[nodiscard]] std::uint64_t first_sample() const { return first_sample_; }
    [[nodiscard]] std::uint64_t end_sample() const { return end_sample_; }

private:
    std::size_t block_size_;
    std::size_t most_blocks_;
    std::deque<Block> blocks_;
    Block filling_;
    std::uint64_t first_sample_ = 0;
    std::uint64_t end_sample_ = 0;
};

}  // namespace navwatch::receiver
