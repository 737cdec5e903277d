#pragma once

#include <span>
#include <vector>

#include "core/geo/shape.hpp"
#include "core/report/json.hpp"

namespace navwatch::report {

/// The places in the text of a NAVTEX or NAVDAT message, or the position of a DSC call whose check holds.
std::vector<geo::Shape> shapes_of(const Message& message);

std::vector<geo::Shape> shapes_of(const NavtexContent& content, bool complete);
std::vector<geo::Shape> shapes_of(const NavdatContent& content);
std::vector<geo::Shape> shapes_of(const DscContent& content);

/// A GeoJSON geometry (RFC 7946), or null for no shapes. What crosses 180° is cut there, into a MultiLineString or a
/// MultiPolygon. A circle is a polygon with the further members `center` and `radius_nm`.
Json geometry_json(std::span<const geo::Shape> shapes);

}  // namespace navwatch::report
