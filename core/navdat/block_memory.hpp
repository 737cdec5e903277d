#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

#include "core/navdat/repeat_changes.hpp"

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
        RepeatChanges::Change change;
        double likeness = 0;
    };

    std::vector<Match> matches(const Entry& fresh, const BlockDecoder& decoder);
    const RepeatChanges& changes(const BlockDecoder& decoder);

    std::deque<Entry> entries_;
    std::size_t bits_kept_ = 0;
    std::pair<Format, Conventions> changes_for_;
    std::optional<RepeatChanges> changes_;
};

}  // namespace navwatch::navdat
