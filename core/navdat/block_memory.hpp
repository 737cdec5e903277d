#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

#include "core/navdat/block_decoder.hpp"

namespace navwatch::navdat {

/// Keeps the soft bits of lost blocks. When a block is lost again in a repeat, the two look alike, wherever they lie in
/// their broadcasts, and their sum has twice the signal.
class BlockMemory {
public:
    /// Decodes a lost block with its earlier copies if it can, and else keeps it. `position` is its frame's.
    void repair(Block& block, std::size_t index, double position, BlockDecoder& decoder);

private:
    using Levels = std::vector<std::int8_t>;

    struct Entry {
        Format format;
        double position = 0;
        Levels soft;
        Levels means;  ///< Of each bit as ±1.
    };

    struct Match {
        const Entry* entry = nullptr;
        const fec::Bits* difference = nullptr;  ///< The bits that a repeat changes, if any.
        double likeness = 0;
    };

    std::vector<Match> matches(const Entry& fresh, const BlockDecoder& decoder);
    const std::vector<fec::Bits>& count_differences(const BlockDecoder& decoder);

    std::deque<Entry> entries_;
    std::size_t bits_kept_ = 0;
    std::optional<std::pair<Format, Conventions>> differences_for_;
    std::vector<fec::Bits> differences_;
};

}  // namespace navwatch::navdat
