#pragma once

#include <optional>
#include <span>

#include "core/geo/plain_text.hpp"

namespace navwatch::geo {

struct Distance {
    double nm = 0;
    std::size_t tokens = 0;  ///< How many it takes.
};

/// The distance that opens `tokens`: "0,25 MILE", "500M", "FIVE NAUTICAL MILES", "ONE DECIMAL FIVE NM", "1/2 NM".
std::optional<Distance> read_distance(std::span<const Token> tokens);

}  // namespace navwatch::geo
