#include "core/message/navdat.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace navwatch {
namespace {

template <typename Enum>
std::string_view navdat_name(Enum value, std::initializer_list<std::string_view> names) {
    return names.begin()[static_cast<std::size_t>(value)];
}

/// M.2058-1 Table 27.
constexpr std::pair<int, std::string_view> navdat_subjects[] = {
    {1, "Sub-area warning"},
    {2, "Coastal warning"},
    {3, "Local warning"},
    {4, "Drifting hazard"},
    {7, "No message on hand"},
    {8, "Satellite navigation warning"},
    {9, "Loran or Chayka warning"},
    {10, "Differential corrections"},
    {11, "ECDIS anomaly"},
    {12, "Rescue or clean-up area to avoid"},
    {15, "Piracy warning"},
    {16, "Piracy chart"},
    {18, "Tsunami or sea level warning"},
    {20, "Security information"},
    {21, "Security level chart"},
    {24, "Health advice"},
    {25, "Pandemic warning"},
    {27, "Weather warning"},
    {28, "Weather synopsis or chart"},
    {29, "Weather forecast"},
    {30, "Currents and tides"},
    {31, "Waves"},
    {34, "Ice chart"},
    {35, "Icebergs"},
    {36, "Polar routes"},
    {37, "Icebreaker patrol"},
    {38, "Mayday relay"},
    {39, "Ship overdue"},
    {40, "Search and rescue coordination"},
    {41, "Search pattern"},
    {44, "Pilot service"},
    {45, "Tug service"},
    {46, "Tide times and heights"},
    {47, "Port information"},
    {48, "Hydrography and environment"},
    {49, "Vessel traffic service"},
    {52, "Pollution information"},
    {53, "Pollution chart"},
    {55, "AIS"},
    {56, "LRIT"},
    {57, "Chart corrections"},
    {58, "Chart update"},
    {59, "Fishing regulations"},
    {60, "Fishing maps"},
    {61, "Fishing quotas"},
    {62, "Encrypted message"},
    {63, "Receiver update"},
};

std::optional<int> area_digits(std::string_view digits) {
    int value = 0;
    for (const char digit : digits) {
        if (digit < '0' || digit > '9') return std::nullopt;
        value = 10 * value + (digit - '0');
    }
    return value;
}

/// ±DDMMSS or ±DDDMMSS.
std::optional<double> area_angle(std::string_view text, double limit_deg) {
    const auto value = area_digits(text.substr(1));
    if (!value || (text[0] != '+' && text[0] != '-')) return std::nullopt;
    const int degrees = *value / 10000;
    const int minutes = *value / 100 % 100;
    const int seconds = *value % 100;
    const double angle = degrees + minutes / 60.0 + seconds / 3600.0;
    if (minutes > 59 || seconds > 59 || angle > limit_deg) return std::nullopt;
    return text[0] == '-' ? -angle : angle;
}

/// M.493 § 5.3: the quadrant, the north-west corner, and the degrees to the south and to the east of it.
std::optional<NavdatArea> area_from_ten_digits(std::string_view text) {
    if (text.find_first_not_of("0123456789") != std::string_view::npos) return std::nullopt;
    const auto field = [&](std::size_t from, std::size_t count) {
        return area_digits(text.substr(from, count)).value_or(0);
    };
    const int quadrant = field(0, 1);
    if (quadrant > 3 || field(1, 2) > 90 || field(3, 3) > 180) return std::nullopt;
    const double north = quadrant < 2 ? field(1, 2) : -field(1, 2);
    const double west = quadrant % 2 == 0 ? field(3, 3) : -field(3, 3);
    const double south = std::max(north - field(6, 2), -90.0);
    const double east = west + field(8, 2) - (west + field(8, 2) > 180 ? 360 : 0);
    return NavdatArea{.corners = {{{north, west}, {north, east}, {south, east}, {south, west}}}};
}

}  // namespace

std::string_view to_string(NavdatProfile profile) {
    return navdat_name(profile, {"itu-2023", "itu-2026", "jtt"});
}

std::string_view to_string(NavdatMode mode) {
    return navdat_name(mode, {"A", "B", "C", "D"});
}

std::string_view to_string(NavdatRate rate) {
    return navdat_name(rate, {"1/2", "3/4"});
}

std::string_view to_string(NavdatPriority priority) {
    return navdat_name(priority, {"routine", "safety", "urgency", "distress"});
}

std::string_view to_string(NavdatAudience audience) {
    return navdat_name(audience, {"all_ships", "ship", "group", "area"});
}

int kilohertz(NavdatBandwidth bandwidth) {
    return std::array{1, 3, 5, 10}[static_cast<std::size_t>(bandwidth)];
}

int points(NavdatModulation modulation) {
    return 4 << (2 * static_cast<int>(modulation));
}

std::string_view navdat_subject_name(int subject) {
    for (const auto& [code, name] : navdat_subjects) {
        if (code == subject) return name;
    }
    return "Unassigned subject";
}

std::string describe(const NavdatFormat& format) {
    return fmt::format("mode {}, {} kHz, {}-QAM, rate {}, {}", to_string(format.mode), kilohertz(format.bandwidth),
                       points(format.modulation), to_string(format.rate), to_string(format.profile));
}

std::optional<NavdatArea> parse_area(const NavdatAddress& address) {
    const std::string_view text = address.text;
    if (address.audience == NavdatAudience::area && text.size() == 10) return area_from_ten_digits(text);
    if (address.audience != NavdatAudience::area || text.size() != 64 || text[0] != 'Z' || text[3] != ' ') {
        return std::nullopt;
    }
    NavdatArea area{.zone = area_digits(text.substr(1, 2)).value_or(0)};
    if (area.zone == 0) return std::nullopt;
    for (std::size_t i = 0; i < area.corners.size(); ++i) {
        const auto latitude = area_angle(text.substr(4 + 15 * i, 7), 90);
        const auto longitude = area_angle(text.substr(11 + 15 * i, 8), 180);
        if (!latitude || !longitude) return std::nullopt;
        area.corners[i] = {*latitude, *longitude};
    }
    return area;
}

}  // namespace navwatch
