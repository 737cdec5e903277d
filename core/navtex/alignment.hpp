#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/navtex/alphabet.hpp"

namespace navwatch::navtex {

/// Likelihoods that add up to 1.
using Chances = Likelihoods;

/// The symbols of one broadcast, from its ZCZC on.
struct Hearing {
    std::span<const Chances> symbols;
    bool reaches_end = false;
};

/// One step along two broadcasts.
struct Match {
    std::size_t later = 0;
    std::optional<std::size_t> earlier;  ///< None where one of the two has a symbol that the other lacks.
    float agreement = 0;                 ///< The log-likelihood of one symbol sent twice, over that of two unrelated.
};

/// The best way to lay two broadcasts side by side, as far as both go. A fade may hide phasing in one of them, and so
/// shift the rest. Empty if their lengths cannot be reconciled.
std::vector<Match> align(const Hearing& earlier, const Hearing& later);

}  // namespace navwatch::navtex
