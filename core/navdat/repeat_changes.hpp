#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "core/navdat/block_decoder.hpp"

namespace navwatch::navdat {

/// The ways in which a block can differ from its repeat. A counter changes, and with it the CRCs and the parity. All of
/// those are linear: each bit of the counter flips its own set of the code word's bits, whatever else the block holds.
class RepeatChanges {
public:
    struct Change {
        std::span<const std::uint8_t> causes;  ///< For each bit of the word, the counters' bits that flip it.
        unsigned counter_bits = 0;             ///< Those that changed.

        [[nodiscard]] bool flips(std::size_t bit) const {
            return counter_bits != 0 && std::popcount(causes[bit] & counter_bits) % 2 != 0;
        }
    };

    explicit RepeatChanges(const BlockDecoder& decoder);

    /// The change that best accounts for where the products of two readings are negative. It may be none.
    [[nodiscard]] Change likeliest(std::span<const float> products) const;

private:
    void add_heads(const BlockDecoder& decoder);
    void add_jtt_packets(const BlockDecoder& decoder);
    void add_kind(const fec::Bits& plain, const std::vector<fec::Bits>& changed, const fec::LdpcCode& code);

    std::vector<std::vector<std::uint8_t>> causes_;  ///< For each kind of block.
};

}  // namespace navwatch::navdat
