#include "core/geo/outline.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace navwatch::geo {
namespace {

constexpr int circle_corners = 72;  // The rim then lies within 0.1% of the radius.

/// Positive if `c` lies to the left of the way from `a` to `b`.
double turn(const Position& a, const Position& b, const Position& c) {
    return (b.longitude_deg - a.longitude_deg) * (c.latitude_deg - a.latitude_deg) -
           (b.latitude_deg - a.latitude_deg) * (c.longitude_deg - a.longitude_deg);
}

bool further_west(const Position& a, const Position& b) {
    return std::pair(a.longitude_deg, a.latitude_deg) < std::pair(b.longitude_deg, b.latitude_deg);
}

Position crossing(const Position& a, const Position& b, double meridian_deg) {
    const double share = (meridian_deg - a.longitude_deg) / (b.longitude_deg - a.longitude_deg);
    return {a.latitude_deg + share * (b.latitude_deg - a.latitude_deg), meridian_deg};
}

void shift_east(Path& path, double by_deg) {
    for (Position& point : path) point.longitude_deg += by_deg;
}

/// The stretches of a ring on one side of 180°, each from that meridian back to it.
std::vector<Path> stretches_beside(const Path& ring, bool east) {
    const auto inside = [&](const Position& p) { return east ? p.longitude_deg > 180 : p.longitude_deg < 180; };
    const auto start = static_cast<std::size_t>(std::find_if_not(ring.begin(), ring.end(), inside) - ring.begin());
    std::vector<Path> stretches;
    for (std::size_t i = start; i < start + ring.size(); ++i) {
        const Position& from = ring[i % ring.size()];
        const Position& to = ring[(i + 1) % ring.size()];
        if (!inside(from) && inside(to)) stretches.emplace_back();
        if (inside(from) != inside(to)) stretches.back().push_back(crossing(from, to, 180));
        if (inside(to)) stretches.back().push_back(to);
    }
    return stretches;
}

/// An anticlockwise rim runs north along the meridian on its western side, and south on its eastern side, to the
/// nearest stretch that begins there.
std::vector<Path> pieces_beside(const Path& ring, bool east) {
    std::vector<Path> stretches = stretches_beside(ring, east);
    std::vector<Path> pieces;
    while (!stretches.empty()) {
        Path piece = std::move(stretches.back());
        stretches.pop_back();
        const auto way_to = [&](const Path& other) {
            const double ahead_deg = (other.front().latitude_deg - piece.back().latitude_deg) * (east ? -1 : 1);
            return ahead_deg < 0 ? HUGE_VAL : ahead_deg;
        };
        while (!stretches.empty()) {
            const auto next = std::min_element(stretches.begin(), stretches.end(),
                                               [&](const Path& a, const Path& b) { return way_to(a) < way_to(b); });
            if (way_to(*next) >= way_to(piece)) break;
            piece.insert(piece.end(), next->begin(), next->end());
            stretches.erase(next);
        }
        if (east) shift_east(piece, -360);
        pieces.push_back(std::move(piece));
    }
    return pieces;
}

}  // namespace

Path unwrapped(std::span<const Position> points) {
    Path path(points.begin(), points.end());
    for (std::size_t i = 1; i < path.size(); ++i) {
        path[i].longitude_deg -= 360 * std::nearbyint((path[i].longitude_deg - path[i - 1].longitude_deg) / 360);
    }
    return path;
}

Path outline(const Shape& shape) {
    if (shape.points.empty()) return {};
    Path ring = shape.points;
    if (shape.kind == Shape::Kind::circle) {
        ring.clear();
        for (int i = 0; i < circle_corners; ++i) {
            ring.push_back(destination(shape.points.front(), {shape.radius_nm, -360.0 * i / circle_corners}));
        }
    }
    ring.push_back(ring.front());
    ring = unwrapped(ring);
    if (const Position first = ring.front(), last = ring.back();
        std::abs(last.longitude_deg - first.longitude_deg) > 180) {
        const double pole_deg = std::copysign(90, shape.points.front().latitude_deg);
        ring.insert(ring.end(), {{pole_deg, last.longitude_deg}, {pole_deg, first.longitude_deg}});
    } else {
        ring.pop_back();
    }
    if (signed_area_deg2(ring) < 0) std::reverse(ring.begin() + 1, ring.end());
    return ring;
}

double signed_area_deg2(std::span<const Position> ring) {
    double twice = 0;
    for (std::size_t i = 2; i < ring.size(); ++i) twice += turn(ring.front(), ring[i - 1], ring[i]);
    return twice / 2;
}

bool crosses_itself(std::span<const Position> ring) {
    for (std::size_t i = 0; i + 1 < ring.size(); ++i) {
        for (std::size_t j = i + 2; j < ring.size(); ++j) {
            const Position &a = ring[i], &b = ring[i + 1], &c = ring[j], &d = ring[(j + 1) % ring.size()];
            if (turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0) return true;
        }
    }
    return false;
}

Path convex_hull(Path points) {
    std::sort(points.begin(), points.end(), further_west);
    Path hull;
    for (int side = 0; side < 2 && !points.empty(); ++side) {
        const std::size_t kept = hull.size();
        for (const Position& point : points) {
            while (hull.size() > kept + 1 && turn(hull[hull.size() - 2], hull.back(), point) <= 0) hull.pop_back();
            hull.push_back(point);
        }
        hull.pop_back();
        std::reverse(points.begin(), points.end());
    }
    return hull;
}

std::vector<Path> cut_line(std::span<const Position> points) {
    std::vector<Path> pieces(1);
    for (const Position& point : points) {
        Path& piece = pieces.back();
        Position next = piece.empty() ? point : unwrapped(Path{piece.back(), point}).back();
        if (std::abs(next.longitude_deg) > 180) {
            const Position edge = crossing(piece.back(), next, std::copysign(180, next.longitude_deg));
            if (edge != piece.back()) piece.push_back(edge);
            if (piece.size() < 2) pieces.pop_back();
            pieces.push_back({{edge.latitude_deg, -edge.longitude_deg}});
            next = point;
        }
        pieces.back().push_back(next);
    }
    return pieces;
}

std::vector<Path> cut_outline(Path ring) {
    if (ring.empty()) return {};
    const auto [west, east] = std::minmax_element(ring.begin(), ring.end(), further_west);
    shift_east(ring, -360 * std::floor((west->longitude_deg + 180) / 360));
    if (east->longitude_deg <= 180) return {ring};
    std::vector<Path> pieces = pieces_beside(ring, false);
    for (Path& piece : pieces_beside(ring, true)) pieces.push_back(std::move(piece));
    return pieces;
}

}  // namespace navwatch::geo
