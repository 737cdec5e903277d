#pragma once

#include <string_view>
#include <vector>

#include "core/geo/position.hpp"

namespace navwatch::geo {

/// A place that a text gives in figures, none of them in doubt.
struct Mention {
    std::size_t begin = 0;
    std::size_t end = 0;
    std::vector<Position> points;  ///< One position, or the corners of a box given by two parallels and two meridians.
};

/// The first `most` mentions in a plain text, in its order.
std::vector<Mention> find_mentions(std::string_view plain, std::size_t most);

}  // namespace navwatch::geo
