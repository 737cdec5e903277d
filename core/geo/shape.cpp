#include "core/geo/shape.hpp"

#include <algorithm>
#include <cmath>

#include "core/geo/outline.hpp"

namespace navwatch::geo {
namespace {

constexpr double on_the_edge_deg = 1e-9;

Position along(const Position& a, const Position& b, double share) {
    return {a.latitude_deg + share * (b.latitude_deg - a.latitude_deg),
            a.longitude_deg + share * (b.longitude_deg - a.longitude_deg)};
}

bool lies_on_edge(const Position& a, const Position& b, const Position& p) {
    const double east = b.longitude_deg - a.longitude_deg;
    const double north = b.latitude_deg - a.latitude_deg;
    const double ahead = (p.longitude_deg - a.longitude_deg) * east + (p.latitude_deg - a.latitude_deg) * north;
    const Position foot = along(a, b, ahead <= 0 ? 0 : std::min(1.0, ahead / (east * east + north * north)));
    return std::hypot(foot.longitude_deg - p.longitude_deg, foot.latitude_deg - p.latitude_deg) <= on_the_edge_deg;
}

bool ring_holds(const Path& ring, const Position& p) {
    bool inside = false;
    for (std::size_t i = 0; i < ring.size(); ++i) {
        const Position& a = ring[i];
        const Position& b = ring[(i + 1) % ring.size()];
        if (lies_on_edge(a, b, p)) return true;
        if ((a.latitude_deg > p.latitude_deg) == (b.latitude_deg > p.latitude_deg)) continue;
        const double share = (p.latitude_deg - a.latitude_deg) / (b.latitude_deg - a.latitude_deg);
        if (along(a, b, share).longitude_deg > p.longitude_deg) inside = !inside;
    }
    return inside;
}

Course shorter(const Course& a, const Course& b) {
    return b.range_nm < a.range_nm ? b : a;
}

/// An edge is straight on the map and so curved on the globe: its nearest point is found by golden section.
Course course_to_edge(const Position& from, const Position& a, const Position& b) {
    constexpr double golden = std::numbers::phi - 1;
    const auto to = [&](double share) { return course(from, along(a, b, share)); };
    double low = 0;
    double high = 1;
    for (int step = 0; step < 32; ++step) {
        const double left = high - golden * (high - low);
        const double right = low + golden * (high - low);
        if (to(left).range_nm < to(right).range_nm) {
            high = right;
        } else {
            low = left;
        }
    }
    return shorter(shorter(to(0), to(1)), to((low + high) / 2));
}

Course course_to_shape(const Position& from, const Shape& shape) {
    Course best = course(from, shape.points.front());
    if (contains(shape, from)) return {0, best.bearing_deg};
    if (shape.kind == Shape::Kind::circle) return {best.range_nm - shape.radius_nm, best.bearing_deg};
    Path path = shape.points;
    if (shape.kind == Shape::Kind::area) path.push_back(path.front());
    path = unwrapped(path);
    for (std::size_t i = 1; i < path.size(); ++i) best = shorter(best, course_to_edge(from, path[i - 1], path[i]));
    return best;
}

}  // namespace

bool contains(const Shape& shape, const Position& position) {
    if (shape.points.empty()) return false;
    if (shape.kind == Shape::Kind::circle) {
        return course(shape.points.front(), position).range_nm <= shape.radius_nm + on_the_edge_deg * nm_per_degree;
    }
    if (shape.kind != Shape::Kind::area) return false;
    const Path ring = outline(shape);
    const auto holds = [&](double shift_deg) {
        return ring_holds(ring, {position.latitude_deg, position.longitude_deg + shift_deg});
    };
    return holds(0) || holds(360) || holds(-360);
}

std::optional<Course> nearest(std::span<const Shape> shapes, const Position& from) {
    std::optional<Course> best;
    for (const Shape& shape : shapes) {
        if (shape.points.empty()) continue;
        const Course to_shape = course_to_shape(from, shape);
        best = shorter(best.value_or(to_shape), to_shape);
    }
    return best;
}

}  // namespace navwatch::geo
