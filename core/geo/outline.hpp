#pragma once

#include <span>
#include <vector>

#include "core/geo/shape.hpp"

/// Shapes on the flat map of longitude and latitude, where GeoJSON draws its straight lines.
namespace navwatch::geo {

using Path = std::vector<Position>;

/// With longitudes that run on past ±180°, so that no step jumps.
Path unwrapped(std::span<const Position> points);

/// The rim of an area or a circle: unwrapped, anticlockwise, its first point not repeated. A rim that goes round a pole
/// is closed along the map's edge.
Path outline(const Shape& shape);

/// Positive if the ring runs anticlockwise.
double signed_area_deg2(std::span<const Position> ring);

bool crosses_itself(std::span<const Position> ring);
Path convex_hull(Path points);

// The pieces on either side of 180°, with longitudes from −180 to 180 again (RFC 7946 § 3.1.9).
std::vector<Path> cut_line(std::span<const Position> points);
std::vector<Path> cut_outline(Path ring);

}  // namespace navwatch::geo
