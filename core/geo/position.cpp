#include "core/geo/position.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace navwatch::geo {
namespace {

std::string format_angle(double angle_deg, int degree_digits, std::string_view hemispheres) {
    const long hundredths = std::lround(std::abs(angle_deg) * 6000);
    return fmt::format("{:0{}}°{:02}.{:02}′{}", hundredths / 6000, degree_digits, hundredths / 100 % 60,
                       hundredths % 100, hemispheres[angle_deg < 0 && hundredths > 0 ? 1 : 0]);
}

}  // namespace

double wrap_longitude(double longitude_deg) {
    return std::remainder(longitude_deg, 360);
}

Course course(const Position& from, const Position& to) {
    const double start = from.latitude_deg * radians_per_degree;
    const double end = to.latitude_deg * radians_per_degree;
    const double apart = wrap_longitude(to.longitude_deg - from.longitude_deg) * radians_per_degree;
    const double east = std::cos(end) * std::sin(apart);
    const double north = std::cos(start) * std::sin(end) - std::sin(start) * std::cos(end) * std::cos(apart);
    const double up = std::sin(start) * std::sin(end) + std::cos(start) * std::cos(end) * std::cos(apart);
    return {std::atan2(std::hypot(east, north), up) / radians_per_degree * nm_per_degree,
            std::fmod(std::atan2(east, north) / radians_per_degree + 360, 360)};
}

Position destination(const Position& from, const Course& course) {
    const double start = from.latitude_deg * radians_per_degree;
    const double arc = course.range_nm / nm_per_degree * radians_per_degree;
    const double bearing = course.bearing_deg * radians_per_degree;
    const double polar = std::sin(start) * std::cos(arc) + std::cos(start) * std::sin(arc) * std::cos(bearing);
    const double outward = std::cos(start) * std::cos(arc) - std::sin(start) * std::sin(arc) * std::cos(bearing);
    const double east = std::sin(arc) * std::sin(bearing);
    return {std::atan2(polar, std::hypot(outward, east)) / radians_per_degree,
            wrap_longitude(from.longitude_deg + std::atan2(east, outward) / radians_per_degree)};
}

std::string format_position(const Position& position) {
    return format_angle(position.latitude_deg, 2, "NS") + " " + format_angle(position.longitude_deg, 3, "EW");
}

std::string format_course(const Course& course) {
    return fmt::format("{:.{}f} NM, {:03}°", course.range_nm, course.range_nm < 99.95 ? 1 : 0,
                       std::lround(course.bearing_deg) % 360);
}

}  // namespace navwatch::geo
