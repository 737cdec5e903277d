#include "core/dsc/calls.hpp"

#include <fmt/format.h>

#include <cmath>
#include <stdexcept>
#include <string_view>

namespace navwatch::dsc {
namespace {

void require_sendable(bool condition, std::string_view rule) {
    if (!condition) throw std::invalid_argument(fmt::format("Cannot build the DSC call: {}.", rule));
}

/// Table A1-2
void append_digits(Symbols& symbols, const std::string& digits) {
    for (std::size_t i = 0; i < digits.size(); i += 2) symbols.push_back(std::stoi(digits.substr(i, 2)));
}

int quadrant_of(bool south, bool west) {
    return (south ? 2 : 0) + (west ? 1 : 0);
}

/// Adds one field after another.
class CallBuilder {
public:
    explicit CallBuilder(DscFormat format) { command(format); }

    template <typename Command>
    CallBuilder& command(Command value) {
        call_.symbols.push_back(static_cast<int>(value));
        return *this;
    }

    CallBuilder& unused(std::size_t count) {
        call_.symbols.insert(call_.symbols.end(), count, dsc_no_information);
        return *this;
    }

    CallBuilder& mmsi(const std::string& mmsi) {
        require_sendable(mmsi.size() == 9 && mmsi.find_first_not_of("0123456789") == std::string::npos,
                         "an MMSI has nine digits");
        return digits(mmsi + "0");
    }

    CallBuilder& area(const DscArea& area) {
        require_sendable(std::abs(area.north_deg) <= 90 && std::abs(area.west_deg) <= 180 &&
                             std::min(area.height_deg, area.width_deg) >= 0 &&
                             std::max(area.height_deg, area.width_deg) <= 99,
                         "an area has its corner on the globe and sides of 0 to 99 degrees");
        return digits(fmt::format("{}{:02}{:03}{:02}{:02}", quadrant_of(area.north_deg < 0, area.west_deg < 0),
                                  std::abs(area.north_deg), std::abs(area.west_deg), area.height_deg, area.width_deg));
    }

    CallBuilder& position(const std::optional<DscPosition>& position) {
        if (!position) return digits("9999999999");
        require_sendable(std::abs(position->latitude_deg) <= 90 && std::abs(position->longitude_deg) <= 180,
                         "a position lies within 90 degrees of latitude and 180 of longitude");
        constexpr long per_minute = 10000;
        constexpr long per_degree = 60 * per_minute;
        const long latitude = std::lround(std::abs(position->latitude_deg) * per_degree);
        const long longitude = std::lround(std::abs(position->longitude_deg) * per_degree);
        if (position->refined) {
            call_.expansion = {100};  // Table A1-4.11
            append_digits(call_.expansion, fmt::format("{:04}{:04}", latitude % per_minute, longitude % per_minute));
        }
        return digits(fmt::format(
            "{}{:02}{:02}{:03}{:02}", quadrant_of(position->latitude_deg < 0, position->longitude_deg < 0),
            latitude / per_degree, latitude / per_minute % 60, longitude / per_degree, longitude / per_minute % 60));
    }

    CallBuilder& time(const std::optional<DscTime>& time) {
        if (!time) return digits("8888");
        require_sendable(time->hour >= 0 && time->hour < 24 && time->minute >= 0 && time->minute < 60,
                         "a time lies between 00:00 and 23:59");
        return digits(fmt::format("{:02}{:02}", time->hour, time->minute));
    }

    CallBuilder& distress(const Distress& distress) {
        return command(distress.nature).position(distress.position).time(distress.time).command(distress.communication);
    }

    CallBuilder& proposal(const std::string& from, const Proposal& proposal) {
        command(proposal.category).mmsi(from).command(proposal.telecommand).unused(1);
        const auto needs_10_hz = [](const std::optional<DscChannel>& channel) {
            return channel && channel->unit == DscChannel::Unit::hz && channel->value % 100 != 0;
        };
        const bool seven_digits = needs_10_hz(proposal.receive_channel) || needs_10_hz(proposal.transmit_channel);
        return channel(proposal.receive_channel, seven_digits).channel(proposal.transmit_channel, seven_digits);
    }

    Call end(DscEnd end) {
        command(end);
        if (!call_.expansion.empty()) call_.expansion.push_back(call_.symbols.back());
        return call_;
    }

private:
    CallBuilder& digits(const std::string& digits) {
        append_digits(call_.symbols, digits);
        return *this;
    }

    /// Table A1-5
    CallBuilder& channel(const std::optional<DscChannel>& channel, bool seven_digits) {
        if (!channel) return unused(seven_digits ? 4 : 3);
        const int value = channel->value;
        if (channel->unit == DscChannel::Unit::hz) {
            require_sendable(value >= 0 && value < 30'000'000 && value % 10 == 0,
                             "a frequency is a multiple of 10 Hz below 30 MHz");
            return digits(seven_digits ? fmt::format("4{:07}", value / 10) : fmt::format("{:06}", value / 100));
        }
        const bool vhf = channel->unit == DscChannel::Unit::vhf_channel;
        require_sendable(value >= 0 && value < (vhf ? 3000 : 100'000), "there is no channel of that number");
        return digits(fmt::format("{}{:05}", vhf ? 9 : 3, value));
    }

    Call call_;
};

Call about_distress(const std::string& from, DscTelecommand telecommand, const Distress& distress) {
    CallBuilder call(DscFormat::all_ships);
    call.command(DscCategory::distress).mmsi(from).command(telecommand);
    return (distress.mmsi.empty() ? call.unused(5) : call.mmsi(distress.mmsi)).distress(distress).end(DscEnd::other);
}

}  // namespace

Call distress_alert(const Distress& distress) {
    return CallBuilder(DscFormat::distress).mmsi(distress.mmsi).distress(distress).end(DscEnd::other);
}

Call distress_acknowledgement(const std::string& from, const Distress& distress) {
    return about_distress(from, DscTelecommand::distress_acknowledgement, distress);
}

Call distress_relay(const std::string& from, const Distress& distress) {
    return about_distress(from, DscTelecommand::distress_relay, distress);
}

Call all_ships_call(const std::string& from, const Proposal& proposal) {
    return CallBuilder(DscFormat::all_ships).proposal(from, proposal).end(DscEnd::other);
}

Call area_call(const std::string& from, const DscArea& area, const Proposal& proposal) {
    return CallBuilder(DscFormat::area).area(area).proposal(from, proposal).end(DscEnd::other);
}

Call group_call(const std::string& from, const std::string& group, const Proposal& proposal) {
    return CallBuilder(DscFormat::group).mmsi(group).proposal(from, proposal).end(DscEnd::other);
}

Call individual_call(const std::string& from, const std::string& to, const Proposal& proposal, DscEnd end) {
    return CallBuilder(DscFormat::individual).mmsi(to).proposal(from, proposal).end(end);
}

Call test_call(const std::string& from, const std::string& to, DscEnd end) {
    return individual_call(from, to, {.category = DscCategory::safety, .telecommand = DscTelecommand::test}, end);
}

Call position_report(const std::string& from, const std::string& to, const DscPosition& position, DscTime time) {
    CallBuilder call(DscFormat::individual);
    call.mmsi(to).command(DscCategory::safety).mmsi(from).command(DscTelecommand::position).unused(1);
    return call.position(position).unused(1).time(time).end(DscEnd::acknowledgement);
}

}  // namespace navwatch::dsc
