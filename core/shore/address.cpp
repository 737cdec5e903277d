#include "core/shore/address.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/recording/text.hpp"

namespace navwatch::shore {
namespace {

geo::Position position_in(const Fields& fields, std::string_view name, std::string_view typed) {
    try {
        return geo::parse_position(typed);
    } catch (const std::invalid_argument& error) {
        fields.fail(name, error.what());
    }
}

std::vector<geo::Position> read_corners(Fields& fields) {
    const std::string typed = fields.text("area").value_or("");
    std::vector<geo::Position> corners;
    for (std::size_t from = 0; from < typed.size();) {
        const std::size_t end = std::min(typed.find(';', from), typed.size());
        corners.push_back(position_in(fields, "area", std::string_view(typed).substr(from, end - from)));
        from = end + 1;
    }
    return corners;
}

/// Degrees from one longitude east to another, within half a turn.
double eastward_deg(const geo::Position& from, const geo::Position& to) {
    return std::remainder(to.longitude_deg - from.longitude_deg, 360.0);
}

/// Two opposite corners, in any order, as the north-west and the south-east one.
std::pair<geo::Position, geo::Position> box_of(geo::Position a, geo::Position b) {
    if (eastward_deg(a, b) < 0) std::swap(a.longitude_deg, b.longitude_deg);
    if (a.latitude_deg < b.latitude_deg) std::swap(a.latitude_deg, b.latitude_deg);
    return {a, b};
}

/// From the northernmost corner, clockwise (M.2058-1, note to Table 20).
void put_in_order(std::vector<geo::Position>& corners) {
    double twice_area = 0;
    for (std::size_t i = 0; i < corners.size(); ++i) {
        const geo::Position& next = corners[(i + 1) % corners.size()];
        twice_area += eastward_deg(corners[i], next) * (corners[i].latitude_deg + next.latitude_deg);
    }
    if (twice_area < 0) std::reverse(corners.begin(), corners.end());
    const auto is_south_of = [](const geo::Position& a, const geo::Position& b) {
        return a.latitude_deg < b.latitude_deg;
    };
    std::rotate(corners.begin(), std::max_element(corners.begin(), corners.end(), is_south_of), corners.end());
}

std::string signed_dms(double degrees, int width) {
    const long seconds = std::lround(std::abs(degrees) * 3600);
    return fmt::format("{}{:0{}}{:02}{:02}", degrees < 0 ? '-' : '+', seconds / 3600, width, seconds / 60 % 60,
                       seconds % 60);
}

NavdatAddress read_navdat_area(Fields& fields) {
    if (NavdatAddress as_sent{NavdatAudience::area, *fields.text("area")}; parse_area(as_sent)) return as_sent;
    std::vector<geo::Position> corners = read_corners(fields);
    if (corners.size() == 2) {
        const auto [north_west, south_east] = box_of(corners[0], corners[1]);
        corners = {north_west,
                   {north_west.latitude_deg, south_east.longitude_deg},
                   south_east,
                   {south_east.latitude_deg, north_west.longitude_deg}};
    }
    if (corners.size() != 4) fields.refuse("area", "two opposite corners, or all four, with semicolons between them");
    put_in_order(corners);
    std::string text = fmt::format("Z{:02} ", fields.integer("zone", 1, 99).value_or(1));
    for (const geo::Position& corner : corners)
        text += signed_dms(corner.latitude_deg, 2) + signed_dms(corner.longitude_deg, 3);
    return {NavdatAudience::area, text};
}

}  // namespace

std::optional<std::string> read_mmsi(Fields& fields, std::string_view name) {
    std::optional<std::string> mmsi = fields.text(name);
    if (mmsi && (mmsi->size() != 9 || !std::all_of(mmsi->begin(), mmsi->end(), recording::is_digit))) {
        fields.refuse(name, "an MMSI of nine digits");
    }
    return mmsi;
}

std::optional<geo::Position> read_position(Fields& fields, std::string_view name) {
    const std::optional<std::string> typed = fields.text(name);
    return typed ? std::optional(position_in(fields, name, *typed)) : std::nullopt;
}

NavdatAddress read_navdat_address(Fields& fields) {
    if (fields.has("area") && fields.has("to"))
        fields.fail("area", "a message goes to an area or to an MMSI, not both");
    if (fields.has("area")) return read_navdat_area(fields);
    if (recording::to_lower(fields.text("to").value_or("all")) == "all") return {};
    const std::string mmsi = *read_mmsi(fields, "to");
    return {is_group(mmsi) ? NavdatAudience::group : NavdatAudience::ship, mmsi};
}

std::optional<DscArea> read_dsc_area(Fields& fields) {
    if (!fields.has("area")) return std::nullopt;
    const std::vector<geo::Position> corners = read_corners(fields);
    if (corners.size() != 2) fields.refuse("area", "two opposite corners with a semicolon between them");
    const auto [north_west, south_east] = box_of(corners[0], corners[1]);
    const auto north = static_cast<int>(std::ceil(north_west.latitude_deg));
    const auto west = static_cast<int>(std::floor(north_west.longitude_deg));
    const auto east =
        static_cast<int>(std::ceil(north_west.longitude_deg + eastward_deg(north_west, south_east) - 1e-9));
    const DscArea area{north, west, north - static_cast<int>(std::floor(south_east.latitude_deg)), east - west};
    if (std::max(area.height_deg, area.width_deg) > 99) fields.fail("area", "DSC takes sides of up to 99 degrees");
    return area;
}

}  // namespace navwatch::shore
