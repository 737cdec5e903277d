#include "core/fec/ordered_statistics.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <numeric>
#include <stdexcept>

namespace navwatch::fec {
namespace {

using PackedWord = std::array<std::uint64_t, OrderedStatisticsDecoder::max_word_bits / 64>;

PackedWord packed_word(std::span<const std::uint8_t> bits) {
    if (bits.size() > OrderedStatisticsDecoder::max_word_bits) throw std::invalid_argument("the code is too long");
    PackedWord word{};
    for (std::size_t i = 0; i < bits.size(); ++i) word[i / 64] |= std::uint64_t{bits[i]} << (i % 64);
    return word;
}

bool has_bit(const PackedWord& word, std::size_t i) {
    return ((word[i / 64] >> (i % 64)) & 1) != 0;
}

PackedWord sum_of(PackedWord a, const PackedWord& b) {
    for (std::size_t i = 0; i < a.size(); ++i) a[i] ^= b[i];
    return a;
}

/// What it costs to call these bits wrong. It gives up once that passes `limit`.
float cost_of(const PackedWord& errors, std::span<const float> soft, float limit) {
    float cost = 0;
    for (std::size_t i = 0; i < errors.size() && cost < limit; ++i) {
        for (std::uint64_t left = errors[i]; left != 0; left &= left - 1) {
            cost += std::abs(soft[64 * i + std::countr_zero(left)]);
        }
    }
    return cost;
}

/// Gives each row one of the most reliable bits to itself, and adds rows to `errors` until it has none of those.
void settle_reliable_bits(std::vector<PackedWord>& rows, PackedWord& errors, std::span<const float> soft) {
    std::vector<std::size_t> order(soft.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [&](std::size_t a, std::size_t b) { return std::abs(soft[a]) > std::abs(soft[b]); });
    auto next = rows.begin();
    for (const std::size_t bit : order) {
        const auto pivot = std::find_if(next, rows.end(), [&](const PackedWord& row) { return has_bit(row, bit); });
        if (pivot == rows.end()) continue;
        std::iter_swap(next, pivot);
        for (PackedWord& row : rows) {
            if (&row != &*next && has_bit(row, bit)) row = sum_of(row, *next);
        }
        if (has_bit(errors, bit)) errors = sum_of(errors, *next);
        ++next;
    }
}

}  // namespace

OrderedStatisticsDecoder::OrderedStatisticsDecoder(const std::vector<Bits>& generator) {
    for (const Bits& row : generator) rows_.push_back(packed_word(row));
}

Bits OrderedStatisticsDecoder::decode(std::span<const float> soft) const {
    Bits word = harden(soft);
    std::vector<PackedWord> rows = rows_;
    PackedWord errors = packed_word(word);
    settle_reliable_bits(rows, errors, soft);

    PackedWord best = errors;
    float least_cost = cost_of(best, soft, std::numeric_limits<float>::max());
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const PackedWord with_one = sum_of(errors, rows[i]);
        for (std::size_t j = i; j < rows.size(); ++j) {
            const PackedWord trial = i == j ? with_one : sum_of(with_one, rows[j]);
            if (const float cost = cost_of(trial, soft, least_cost); cost < least_cost) {
                least_cost = cost;
                best = trial;
            }
        }
    }
    for (std::size_t i = 0; i < word.size(); ++i) word[i] ^= has_bit(best, i) ? 1 : 0;
    return word;
}

}  // namespace navwatch::fec
