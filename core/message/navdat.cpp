#include "core/message/navdat.hpp"

#include <fmt/format.h>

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

}  // namespace

std::string_view to_string(NavdatProfile profile) {
    return navdat_name(profile, {"itu-2023", "itu-2026"});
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
