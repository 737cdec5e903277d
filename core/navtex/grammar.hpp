#pragma once

#include <cstdint>
#include <vector>

#include "core/navtex/alphabet.hpp"

namespace navwatch::navtex {

/// A hidden Markov model of teleprinter traffic: the shift in force, where in a line we are, and ZCZC and NNNN.
/// It knows how common each key is, which tells letters from figures when a shift is in doubt. It knows no words, and
/// all digits are alike to it.
struct Grammar {
    struct Key {
        Symbol symbol;
        char32_t character;  ///< What it prints, or 0.
        float share;         ///< Within its group.
    };

    struct Edge {
        std::uint8_t from;
        std::uint8_t to;
        std::uint8_t group;  ///< One of these keys is sent on the way.
        float chance;
    };

    static constexpr std::size_t state_count = 37;
    using Belief = std::array<double, state_count>;

    std::vector<std::vector<Key>> groups;
    std::vector<Edge> edges;
    Belief at_first{};
    std::size_t after_zczc = 0;
    std::size_t after_nnnn = 0;
};

const Grammar& grammar();

}  // namespace navwatch::navtex
