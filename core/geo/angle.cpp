#include "core/geo/angle.hpp"

#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include "core/geo/plain_text.hpp"
#include "core/recording/text.hpp"

namespace navwatch::geo {
namespace {

/// Digits, and the marks that follow them.
struct Group {
    std::string_view digits;
    std::string_view marks;

    [[nodiscard]] bool ends_in_point() const { return marks.ends_with('.') || marks.ends_with(','); }
};

/// Degrees, minutes and seconds, as far as they are given, and the decimals of the last.
struct Figures {
    std::vector<std::string_view> parts;
    std::string_view decimals;
};

std::vector<Group> split_groups(std::string_view text) {
    constexpr std::string_view digits = "0123456789";
    std::vector<Group> groups;
    while (!text.empty()) {
        const std::size_t marks_at = std::min(text.find_first_not_of(digits), text.size());
        const std::size_t end = std::min(text.find_first_of(digits, marks_at), text.size());
        groups.push_back({text.substr(0, marks_at), text.substr(marks_at, end - marks_at)});
        text.remove_prefix(end);
    }
    return groups;
}

/// Whether the marks are the sign of that part: of degrees (0), minutes (1) or seconds (2).
bool is_unit_sign(std::string_view marks, std::size_t part) {
    return part == 0 ? marks == "^" : part == 1 ? marks == "'" : marks == "\"" || marks == "''";
}

/// "54.10.5" and "54.10.30" have points where others have dashes. Two digits that can be seconds are taken as such.
void turn_points_into_dashes(std::vector<Group>& groups) {
    if (groups.size() < 3 || groups[0].marks != "." || !groups[1].ends_in_point()) return;
    groups[0].marks = "-";
    const bool seconds = groups[2].digits.size() == 2 && groups[2].digits < "60" && groups[1].marks == ".";
    if (seconds) groups[1].marks = "-";
}

std::optional<Figures> read_figures(std::string_view text) {
    std::vector<Group> groups = split_groups(recording::trim(text));
    if (groups.empty() || groups.front().digits.empty()) return std::nullopt;
    turn_points_into_dashes(groups);

    Figures figures;
    if (groups.size() > 1 && groups[groups.size() - 2].ends_in_point()) {
        const Group decimals = groups.back();
        groups.pop_back();
        groups.back().marks.remove_suffix(1);
        if (!groups.back().marks.empty() && !decimals.marks.empty()) return std::nullopt;
        if (groups.back().marks.empty()) groups.back().marks = decimals.marks;
        figures.decimals = decimals.digits;
    }
    if (groups.size() > 3) return std::nullopt;
    const std::string_view first_marks = recording::trim(groups.front().marks);
    for (std::size_t i = 0; i < groups.size(); ++i) {
        const std::string_view marks = recording::trim(groups[i].marks);
        const bool last = i + 1 == groups.size();
        const bool divides = (marks.empty() || marks == "-" || marks == ":") && marks == first_marks;
        const bool bare = marks.empty() && (last || first_marks == "^");
        if (!is_unit_sign(marks, i) && !bare && (last || !divides)) return std::nullopt;
        figures.parts.push_back(groups[i].digits);
    }
    return figures;
}

/// "5410", "01020", "541030": minutes and seconds are the last pairs of digits.
void split_run_together(Figures& figures, Axis axis) {
    const std::string_view digits = figures.parts.front();
    if (figures.parts.size() > 1 || digits.size() < 4 || digits.size() > 7) return;
    const std::size_t degree_digits = 2 + digits.size() % 2;
    if (degree_digits == 3 && axis == Axis::latitude) return;
    figures.parts = {digits.substr(0, degree_digits)};
    for (std::size_t at = degree_digits; at < digits.size(); at += 2) figures.parts.push_back(digits.substr(at, 2));
}

}  // namespace

Angle read_angle(std::string_view figures, Axis axis) {
    constexpr std::string_view malformed = "is not in degrees, in degrees and minutes, or in those and seconds";
    std::optional<Figures> read = read_figures(figures);
    if (!read) return {malformed};
    split_run_together(*read, axis);

    Angle angle;
    angle.parts = static_cast<int>(read->parts.size());
    angle.degree_digits = static_cast<int>(read->parts.front().size());
    angle.has_fraction = !read->decimals.empty();
    double unit_deg = 60;
    for (const std::string_view part : read->parts) {
        unit_deg /= 60;
        if (unit_deg < 1 && part.size() > 2) return {malformed};
        if (unit_deg < 1 && whole_number(part) >= 60) return {"has 60 or more minutes or seconds"};
        if (unit_deg < 1 && part.size() < 2) angle.padded = false;
        angle.degrees += whole_number(part) * unit_deg;
    }
    const std::string_view decimals = read->decimals.substr(0, 9);
    // One division, so that decimal degrees come out as the nearest double.
    const double scale = std::pow(10.0, decimals.size());
    angle.degrees = (angle.degrees * scale + whole_number(decimals) * unit_deg) / scale;

    if (axis == Axis::latitude && angle.degrees > 90) return {"is more than 90°"};
    if (angle.degrees > 180) return {"is more than 180°"};
    if (angle.degree_digits > (axis == Axis::latitude ? 2 : 3)) return {malformed};
    return angle;
}

}  // namespace navwatch::geo
