#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/fec/bits.hpp"

namespace navwatch::fec {

/// Decodes any short linear code from soft bits (Fossorier and Lin, order 2). The most reliable bits that are
/// independent settle a word, and it tries each way for up to two of them to be wrong.
class OrderedStatisticsDecoder {
public:
    static constexpr std::size_t max_word_bits = 256;

    /// The rows of a generator matrix. Throws std::invalid_argument if they are too long.
    explicit OrderedStatisticsDecoder(const std::vector<Bits>& generator);

    /// The likeliest code word that it finds. There is always one, so the caller must judge it.
    [[nodiscard]] Bits decode(std::span<const float> soft) const;

private:
    std::vector<std::array<std::uint64_t, max_word_bits / 64>> rows_;
};

}  // namespace navwatch::fec
