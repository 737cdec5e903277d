#include "core/shore/call.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/recording/quantity.hpp"
#include "core/recording/text.hpp"
#include "core/shore/address.hpp"

namespace navwatch::shore {
namespace {

// No country has the digits 999, so these are nobody's.
constexpr const char* nobodys_coast_station = "009990001";
constexpr const char* nobodys_ship = "999000123";

/// The format specifier, and the five symbols of an MMSI or an area.
constexpr std::size_t addressing_symbols = 6;

/// Takes "120 23 20" and the JSON array that `navwatch decode` prints.
dsc::Call call_of_symbols(const Fields& fields, std::string_view line) {
    constexpr std::size_t most_symbols = 100;
    dsc::Call call;
    while (!line.empty()) {
        const std::string_view word = line.substr(0, line.find_first_of(" ,[]\t\r\n"));
        line.remove_prefix(std::min(word.size() + 1, line.size()));
        if (word.empty()) continue;
        const double symbol = recording::parse_number(word).value_or(-1);
        if (symbol < 0 || symbol >= dsc::symbol_count || symbol != std::floor(symbol)) {
            fields.fail("text", fmt::format("{} is not a DSC symbol, from 0 to 127", recording::quote(word)));
        }
        call.symbols.push_back(static_cast<int>(symbol));
    }
    if (call.symbols.empty() || call.symbols.size() > most_symbols) {
        fields.fail("text", fmt::format("a DSC call has 1 to {} symbols", most_symbols));
    }
    return call;
}

class CallReader {
public:
    CallReader(const Service& service, Fields& fields) : vhf_(service.is_vhf()), fields_(fields) {}

    dsc::Call read(CallKind kind) {
        constexpr DscEnd asks = DscEnd::acknowledgement_required;
        constexpr DscEnd answers = DscEnd::acknowledgement;
        switch (kind) {
            case CallKind::all_ships:
                return dsc::all_ships_call(from(), proposal(DscCategory::safety));
            case CallKind::area:
                return dsc::area_call(from(), needed(read_dsc_area(fields_), "area"), proposal(DscCategory::safety));
            case CallKind::group:
                return dsc::group_call(from(), to(), proposal(DscCategory::routine));
            case CallKind::individual:
            case CallKind::acknowledgement:
                return dsc::individual_call(from(), to(), proposal(DscCategory::routine),
                                            kind == CallKind::individual ? asks : answers);
            case CallKind::unable:
                return unable();
            case CallKind::test:
            case CallKind::test_acknowledgement:
                return dsc::test_call(from(), to(), kind == CallKind::test ? asks : answers);
            case CallKind::position_request:
                return dsc::individual_call(from(), to(), {DscCategory::safety, DscTelecommand::position});
            case CallKind::position_report:
                return dsc::position_report(from(nobodys_ship), to(), needed(position(), "position"),
                                            needed(time(), "position_time"));
            case CallKind::polling:
            case CallKind::polling_acknowledgement:
                return dsc::individual_call(from(), to(), {DscCategory::routine, DscTelecommand::polling},
                                            kind == CallKind::polling ? asks : answers);
            case CallKind::distress:
                return dsc::distress_alert(distress(from(nobodys_ship)));
            case CallKind::distress_acknowledgement:
                return dsc::distress_acknowledgement(from(), distress(needed(in_distress(), "in_distress")));
            case CallKind::distress_cancellation:
                return dsc::distress_acknowledgement(from(nobodys_ship), distress(from(nobodys_ship)));
            case CallKind::distress_relay:
            case CallKind::distress_relay_acknowledgement:
                break;
        }
        return relay(kind == CallKind::distress_relay_acknowledgement);
    }

    /// What the address implies.
    CallKind usual_kind() {
        if (fields_.has("area")) return CallKind::area;
        if (!fields_.has("to")) return CallKind::all_ships;
        return is_group(to()) ? CallKind::group : CallKind::individual;
    }

private:
    template <typename Value>
    Value needed(const std::optional<Value>& value, std::string_view name) const {
        if (!value) fields_.fail(name, "this kind of call needs it");
        return *value;
    }

    std::string from(const char* usual = nobodys_coast_station) { return read_mmsi(fields_, "from").value_or(usual); }
    std::string to() { return needed(read_mmsi(fields_, "to"), "to"); }
    std::optional<std::string> in_distress() { return read_mmsi(fields_, "in_distress"); }

    /// One that is not in whole minutes is refined by an expansion.
    std::optional<DscPosition> position() {
        const std::optional<geo::Position> typed = read_position(fields_, "position");
        if (!typed) return std::nullopt;
        const auto has_fraction = [](double degrees) { return std::abs(std::remainder(degrees * 60, 1.0)) > 5e-5; };
        return DscPosition{typed->latitude_deg, typed->longitude_deg,
                           has_fraction(typed->latitude_deg) || has_fraction(typed->longitude_deg)};
    }

    std::optional<DscTime> time() {
        const std::optional<int> minute = fields_.minute_of_day("position_time");
        return minute ? std::optional(DscTime{*minute / 60, *minute % 60}) : std::nullopt;
    }

    DscTelecommand communication() {
        return fields_.choice("communication", communication_choices())
            .value_or(vhf_ ? DscTelecommand::fm_telephony : DscTelecommand::ssb_telephony);
    }

    DscCategory category(DscCategory usual) {
        constexpr DscCategory categories[] = {DscCategory::routine, DscCategory::safety, DscCategory::urgency};
        const std::optional<NavdatPriority> priority = fields_.choice("priority", priority_choices());
        if (priority == NavdatPriority::distress) {
            fields_.fail("priority", "distress has kinds of call of its own, such as distress and distress-relay");
        }
        return priority ? categories[static_cast<std::size_t>(*priority)] : usual;
    }

    DscChannel channel(std::string_view typed) {
        constexpr double lowest_frequency_hz = 100e3;
        const double value = recording::parse_hertz(typed).value_or(-1);
        const bool numbered = value < lowest_frequency_hz;
        if (value < 0 || value >= 30e6 || std::fmod(value, numbered ? 1 : 10) != 0 ||
            (numbered && vhf_ && value >= 3000)) {
            fields_.refuse("working", "a channel's number, or a frequency such as 2182k in steps of 10 Hz");
        }
        const auto numbering = vhf_ ? DscChannel::Unit::vhf_channel : DscChannel::Unit::hf_channel;
        return {numbered ? numbering : DscChannel::Unit::hz, static_cast<int>(value)};
    }

    dsc::Proposal proposal(DscCategory usual) {
        dsc::Proposal proposal{category(usual), communication()};
        if (const std::optional<std::string> working = fields_.text("working")) {
            const std::size_t slash = working->find('/');
            proposal.receive_channel = channel(working->substr(0, slash));
            if (slash != std::string::npos) {
                proposal.transmit_channel = channel(working->substr(slash + 1));
            } else if (!vhf_) {
                proposal.transmit_channel = proposal.receive_channel;
            }
        }
        return proposal;
    }

    dsc::Distress distress(std::string mmsi) {
        if (fields_.choice("priority", priority_choices()).value_or(NavdatPriority::distress) !=
            NavdatPriority::distress) {
            fields_.fail("priority", "this kind of call has the priority distress");
        }
        return {std::move(mmsi), fields_.choice("nature", nature_choices()).value_or(DscNature::undesignated),
                position(), time(), communication()};
    }

    dsc::Call unable() {
        constexpr std::size_t second_telecommand_at = 13;
        constexpr int no_reason_given = 100;  // M.493-16 Table A1-3
        dsc::Call call = dsc::individual_call(
            from(), to(), {category(DscCategory::routine), DscTelecommand::unable_to_comply}, DscEnd::acknowledgement);
        call.symbols[second_telecommand_at] = no_reason_given;
        return call;
    }

    /// A relay to all ships, with the address of an ordinary call put before it where it has one.
    dsc::Call relay(bool acknowledges) {
        dsc::Call call = dsc::distress_relay(from(), distress(in_distress().value_or("")));
        const CallKind addressed = usual_kind();
        if (addressed != CallKind::all_ships) {
            const dsc::Call model = addressed == CallKind::area    ? dsc::area_call(from(), *read_dsc_area(fields_), {})
                                    : addressed == CallKind::group ? dsc::group_call(from(), to(), {})
                                                                   : dsc::individual_call(from(), to(), {});
            call.symbols.erase(call.symbols.begin());
            call.symbols.insert(call.symbols.begin(), model.symbols.begin(),
                                model.symbols.begin() + addressing_symbols);
            call.symbols.back() = model.symbols.back();
        }
        if (acknowledges) call.symbols.back() = static_cast<int>(DscEnd::acknowledgement);
        if (!call.expansion.empty()) call.expansion.back() = call.symbols.back();
        return call;
    }

    bool vhf_;
    Fields& fields_;
};

}  // namespace

dsc::Call read_call(const Service& service, Fields& fields, std::string_view line) {
    line = recording::trim(line);
    if (!line.empty() && !recording::is_letter(line.front())) return call_of_symbols(fields, line);
    if (!line.empty()) {
        if (fields.has("call")) fields.fail("call", "the text names a kind of call too");
        fields.set("call", std::string(line));
    }
    CallReader reader(service, fields);
    const std::optional<CallKind> kind = fields.choice("call", call_choices());
    return reader.read(kind ? *kind : reader.usual_kind());
}

std::vector<std::string_view> fields_of_call(CallKind kind) {
    switch (kind) {
        case CallKind::all_ships:
            return {"from", "priority", "communication", "working"};
        case CallKind::area:
            return {"from", "area", "priority", "communication", "working"};
        case CallKind::group:
        case CallKind::individual:
        case CallKind::acknowledgement:
            return {"from", "to", "priority", "communication", "working"};
        case CallKind::unable:
            return {"from", "to", "priority"};
        case CallKind::position_report:
            return {"from", "to", "position", "position_time"};
        case CallKind::distress:
        case CallKind::distress_cancellation:
            return {"from", "nature", "position", "position_time", "communication"};
        case CallKind::distress_acknowledgement:
            return {"from", "in_distress", "nature", "position", "position_time", "communication"};
        case CallKind::distress_relay:
        case CallKind::distress_relay_acknowledgement:
            return {"from", "to", "in_distress", "nature", "position", "position_time", "communication"};
        default:
            return {"from", "to"};
    }
}

}  // namespace navwatch::shore
