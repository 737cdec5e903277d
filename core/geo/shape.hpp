#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "core/geo/position.hpp"

namespace navwatch::geo {

/// Edges take the shorter way round the earth, so a shape may cross 180°.
struct Shape {
    enum class Kind { point, line, area, circle };

    Kind kind = Kind::point;
    std::vector<Position> points;  ///< An area's first corner is not repeated. A circle has its centre.
    double radius_nm = 0;

    bool operator==(const Shape&) const = default;
};

/// The edge counts as inside. Nothing is inside a point or a line.
bool contains(const Shape& shape, const Position& position);

/// To the nearest part of any of the shapes; a range of 0 from inside one. Nothing if there are none.
std::optional<Course> nearest(std::span<const Shape> shapes, const Position& from);

/// To be put into a text where an unknown amount of it is missing.
inline constexpr std::string_view lost_stretch = "********";

/// The places that a message's text gives. A doubtful digit gives no position, and a line or an area that has lost one
/// is given as its remaining points.
std::vector<Shape> find_shapes(std::string_view text);

}  // namespace navwatch::geo
