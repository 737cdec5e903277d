#include "core/report/dsc_names.hpp"

#include <fmt/format.h>

#include <cmath>
#include <initializer_list>
#include <string_view>
#include <utility>

// The meanings are those of ITU-R M.493-16 Table A1-3, and of M.821 Tables 4 and 5.
namespace navwatch::report {
namespace {

template <typename Code>
std::string look_up(Code code, std::initializer_list<std::pair<Code, std::string_view>> names) {
    for (const auto& entry : names) {
        if (entry.first == code) return std::string(entry.second);
    }
    return fmt::format("unassigned ({})", static_cast<int>(code));
}

std::string degrees_and_minutes(double degrees, int width, std::string_view hemispheres, bool refined) {
    constexpr long long per_minute = 10000;
    const long long parts = std::llround(std::abs(degrees) * 60 * per_minute);
    return fmt::format("{:0{}}°{:02}{}′{}", parts / (60 * per_minute), width, parts / per_minute % 60,
                       refined ? fmt::format(".{:04}", parts % per_minute) : "",
                       hemispheres[std::signbit(degrees) ? 1 : 0]);
}

std::string whole_degrees(int degrees, int width, std::string_view hemispheres) {
    return fmt::format("{:0{}}°{}", std::abs(degrees), width, hemispheres[degrees < 0 ? 1 : 0]);
}

}  // namespace

std::string name_of(DscKind kind) {
    return look_up(kind, {{DscKind::unknown, "unreadable call"},
                          {DscKind::distress_alert, "distress alert"},
                          {DscKind::distress_acknowledgement, "distress acknowledgement"},
                          {DscKind::distress_cancellation, "distress cancellation"},
                          {DscKind::distress_relay, "distress relay"},
                          {DscKind::distress_relay_acknowledgement, "distress relay acknowledgement"},
                          {DscKind::call, "call"},
                          {DscKind::acknowledgement, "acknowledgement"},
                          {DscKind::unable_to_comply, "unable to comply"},
                          {DscKind::test, "test call"},
                          {DscKind::test_acknowledgement, "test acknowledgement"},
                          {DscKind::position_request, "position request"},
                          {DscKind::position_report, "position report"},
                          {DscKind::polling, "polling call"},
                          {DscKind::polling_acknowledgement, "polling acknowledgement"},
                          {DscKind::end_of_call, "end of call"}});
}

std::string name_of(DscFormat format) {
    return look_up(format, {{DscFormat::area, "geographic area"},
                            {DscFormat::distress, "distress"},
                            {DscFormat::group, "group"},
                            {DscFormat::all_ships, "all ships"},
                            {DscFormat::individual, "individual"},
                            {DscFormat::automatic, "automatic service"}});
}

std::string name_of(DscCategory category) {
    return look_up(category, {{DscCategory::routine, "routine"},
                              {DscCategory::automatic_connection, "automatic connection"},
                              {DscCategory::safety, "safety"},
                              {DscCategory::urgency, "urgency"},
                              {DscCategory::distress, "distress"}});
}

std::string name_of(DscNature nature) {
    return look_up(nature, {{DscNature::fire, "fire, explosion"},
                            {DscNature::flooding, "flooding"},
                            {DscNature::collision, "collision"},
                            {DscNature::grounding, "grounding"},
                            {DscNature::listing, "listing, in danger of capsizing"},
                            {DscNature::sinking, "sinking"},
                            {DscNature::adrift, "disabled and adrift"},
                            {DscNature::undesignated, "undesignated distress"},
                            {DscNature::abandoning_ship, "abandoning ship"},
                            {DscNature::piracy, "piracy or armed robbery"},
                            {DscNature::man_overboard, "man overboard"},
                            {DscNature::epirb, "EPIRB emission"}});
}

std::string name_of(DscTelecommand telecommand) {
    return look_up(telecommand, {{DscTelecommand::fm_telephony, "FM telephony (F3E/G3E)"},
                                 {DscTelecommand::fm_duplex_telephony, "FM duplex telephony (F3E/G3E)"},
                                 {DscTelecommand::polling, "polling"},
                                 {DscTelecommand::unable_to_comply, "unable to comply"},
                                 {DscTelecommand::end_of_call, "end of call"},
                                 {DscTelecommand::data, "data"},
                                 {DscTelecommand::ssb_telephony, "SSB telephony (J3E)"},
                                 {DscTelecommand::distress_acknowledgement, "distress acknowledgement"},
                                 {DscTelecommand::distress_relay, "distress relay"},
                                 {DscTelecommand::fec_telex, "FEC telex (F1B/J2B)"},
                                 {DscTelecommand::arq_telex, "ARQ telex (F1B/J2B)"},
                                 {DscTelecommand::test, "test"},
                                 {DscTelecommand::position, "ship's position"},
                                 {DscTelecommand::none, "no information"}});
}

std::string name_of(DscEnd end) {
    return look_up(end, {{DscEnd::acknowledgement_required, "acknowledgement required"},
                         {DscEnd::acknowledgement, "acknowledgement"},
                         {DscEnd::other, "end of sequence"}});
}

std::string name_of(const DscPosition& position) {
    return degrees_and_minutes(position.latitude_deg, 2, "NS", position.refined) + " " +
           degrees_and_minutes(position.longitude_deg, 3, "EW", position.refined);
}

std::string name_of(const DscTime& time) {
    return fmt::format("{:02}:{:02}", time.hour, time.minute);
}

std::string name_of(const DscArea& area) {
    const int south_deg = std::max(-90, area.north_deg - area.height_deg);
    const int east_deg = area.west_deg + area.width_deg;
    return fmt::format("{} to {}, {} to {}", whole_degrees(area.north_deg, 2, "NS"), whole_degrees(south_deg, 2, "NS"),
                       whole_degrees(area.west_deg, 3, "EW"),
                       whole_degrees(east_deg > 180 ? east_deg - 360 : east_deg, 3, "EW"));
}

std::string name_of(const DscChannel& channel) {
    if (channel.unit == DscChannel::Unit::hz) return fmt::format("{:.7g} kHz", channel.value / 1000.0);
    return fmt::format("{} channel {}", channel.unit == DscChannel::Unit::vhf_channel ? "VHF" : "MF/HF", channel.value);
}

std::string second_telecommand_name(int symbol) {
    constexpr int last_attempt = 120;
    if (symbol >= last_attempt && symbol < dsc_no_information) {
        return fmt::format("automatic connection, attempts left: {}", symbol - last_attempt);
    }
    return look_up(symbol, {{100, "no reason given"},
                            {101, "congestion at the switching centre"},
                            {102, "busy"},
                            {103, "queued"},
                            {104, "station barred"},
                            {105, "no operator available"},
                            {106, "operator temporarily unavailable"},
                            {107, "equipment disabled"},
                            {108, "unable to use the proposed channel"},
                            {109, "unable to use the proposed mode"},
                            {110, "neutral ship or aircraft"},
                            {111, "medical transport"},
                            {112, "pay-phone or public call office"},
                            {113, "facsimile or data"},
                            {dsc_no_information, "no information"}});
}

std::string position_source_name(int code) {
    return look_up(code, {{0, "no valid fix"},
                          {1, "differential GPS"},
                          {2, "GPS"},
                          {3, "differential Loran-C"},
                          {4, "Loran-C"},
                          {5, "GLONASS"},
                          {6, "radar"},
                          {7, "Decca"},
                          {8, "other"}});
}

std::string datum_name(int code) {
    return look_up(code, {{0, "WGS 84"}, {1, "WGS 72"}, {2, "other"}});
}

}  // namespace navwatch::report
