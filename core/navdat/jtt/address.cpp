#include "core/navdat/jtt/address.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace navwatch::navdat::jtt {
namespace {

/// By their codes on the air.
constexpr std::array audiences{NavdatAudience::all_ships, NavdatAudience::area, NavdatAudience::group,
                               NavdatAudience::ship};
constexpr int address_bits = 30;

/// The ten digits of M.493 § 5.3. Thirty bits hold them only in its first quadrant.
std::string rectangle_around(const NavdatArea& area) {
    int north = -90;
    int south = 90;
    int west = 360;
    int east = -360;
    const double first_deg = area.corners[0].longitude_deg;
    for (const NavdatArea::Corner& corner : area.corners) {
        const double longitude_deg = first_deg + std::remainder(corner.longitude_deg - first_deg, 360);
        north = std::max(north, static_cast<int>(std::ceil(corner.latitude_deg)));
        south = std::min(south, static_cast<int>(std::floor(corner.latitude_deg)));
        west = std::min(west, static_cast<int>(std::floor(longitude_deg)));
        east = std::max(east, static_cast<int>(std::ceil(longitude_deg)));
    }
    const int corner_east = (west + 360) % 360;
    if (north < 0 || corner_east > 180 || north - south > 99 || east - west > 99) {
        throw std::invalid_argument(
            "in profile jtt an area must have its north-west corner at a northern latitude and an eastern longitude, "
            "and span 99 degrees at most");
    }
    return fmt::format("0{:02}{:03}{:02}{:02}", north, corner_east, north - south, east - west);
}

}  // namespace

void append_address(fec::Bits& bits, const NavdatAddress& address) {
    const auto area = parse_area(address);
    const std::string digits = area ? rectangle_around(*area) : address.text;
    fec::append(bits, std::find(audiences.begin(), audiences.end(), address.audience) - audiences.begin(), 2);
    fec::append(bits, address.audience == NavdatAudience::all_ships ? 0 : std::stoul(digits), address_bits);
}

NavdatAddress read_address(fec::BitReader& reader) {
    const NavdatAudience audience = audiences[reader.read(2)];
    const int number = reader.read(address_bits);
    if (audience == NavdatAudience::all_ships) return {};
    return {audience, fmt::format("{:0{}}", number, audience == NavdatAudience::area ? 10 : 9)};
}

}  // namespace navwatch::navdat::jtt
