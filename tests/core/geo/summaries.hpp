#pragma once

#include <fmt/format.h>

#include <string>
#include <string_view>

#include "core/geo/shape.hpp"

namespace navwatch::geo {

/// "A4 C2.5 P": an area of four corners, a circle of 2.5 NM and a point.
inline std::string kinds_in(std::string_view text) {
    std::string kinds;
    for (const Shape& shape : find_shapes(text)) {
        if (!kinds.empty()) kinds += ' ';
        if (shape.kind == Shape::Kind::point) kinds += "P";
        if (shape.kind == Shape::Kind::line) kinds += fmt::format("L{}", shape.points.size());
        if (shape.kind == Shape::Kind::area) kinds += fmt::format("A{}", shape.points.size());
        if (shape.kind == Shape::Kind::circle) kinds += fmt::format("C{:.3g}", shape.radius_nm);
    }
    return kinds;
}

/// Every position of every shape, formatted and joined by "; ".
inline std::string positions_in(std::string_view text) {
    std::string positions;
    for (const Shape& shape : find_shapes(text)) {
        for (const Position& point : shape.points)
            positions += (positions.empty() ? "" : "; ") + format_position(point);
    }
    return positions;
}

}  // namespace navwatch::geo
