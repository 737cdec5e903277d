#pragma once

#include <optional>
#include <string>

#include "core/geo/position.hpp"

namespace navwatch::watch {

/// What a navigation receiver reports: a position, the time, or both.
struct Fix {
    std::optional<geo::Position> position;
    std::optional<double> unix_s;  ///< By the navigation receiver's clock.
    std::string source;            ///< For a person: "GPS", "BeiDou", "browser".
};

}  // namespace navwatch::watch
