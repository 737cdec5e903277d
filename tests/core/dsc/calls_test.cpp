#include "core/dsc/calls.hpp"

#include "core/dsp/random.hpp"
#include "core/message/mmsi.hpp"
#include "tests/support/catch.hpp"

namespace navwatch::dsc {
namespace {

DscContent parsed(const Call& call) {
    if (call.expansion.empty()) return parse_dsc(call.symbols, true);
    return parse_dsc(call.symbols, true, DscExpansion{.symbols = call.expansion, .ecc_ok = true});
}

/// An individual call from 235123456 to 002320001, with this message and end.
DscContent parsed_message(const Symbols& rest, int format = 120) {
    Symbols symbols{format, 0, 23, 20, 0, 10, 100, 23, 51, 23, 45, 60};
    for (const int symbol : rest) symbols.push_back(symbol);
    return parse_dsc(symbols, true);
}

}  // namespace

TEST_CASE("a distress alert is built and read as in Table A1-4.1") {
    const Call call = distress_alert({.mmsi = "235123456",
                                      .nature = DscNature::sinking,
                                      .position = DscPosition{-(33 + 51.4321 / 60), 151 + 12.0567 / 60, true},
                                      .time = DscTime{9, 5}});
    CHECK(call.symbols == Symbols{112, 23, 51, 23, 45, 60, 105, 23, 35, 11, 51, 12, 9, 5, 109, 127});
    CHECK(call.expansion == Symbols{100, 43, 21, 5, 67, 127});

    const DscContent content = parsed(call);
    CHECK(content.kind == DscKind::distress_alert);
    CHECK(content.category == DscCategory::distress);
    CHECK(content.from == "235123456");
    CHECK(content.in_distress == "235123456");
    CHECK_FALSE(content.to);
    CHECK(content.nature == DscNature::sinking);
    CHECK(content.position.value().latitude_deg == Approx(-33.8572017).epsilon(1e-8));
    CHECK(content.position.value().longitude_deg == Approx(151.200945).epsilon(1e-8));
    CHECK(content.position_time.value().minute == 5);
    CHECK(content.communication == DscTelecommand::ssb_telephony);
}

TEST_CASE("an expansion refines a position away from zero, and only if its check holds") {
    const Call call = distress_alert({.mmsi = "235123456", .position = DscPosition{-0.5 / 60, -0.25 / 60, true}});
    CHECK(parsed(call).position.value().latitude_deg == Approx(-0.5 / 60));
    CHECK(parsed(call).position.value().longitude_deg == Approx(-0.25 / 60));
    CHECK_FALSE(parse_dsc(call.symbols, true, DscExpansion{.symbols = call.expansion}).position.value().refined);
}

TEST_CASE("an expansion's other fields are read") {
    const Symbols fields{100, 126, 101, 2, 12, 0, 102, 1, 23, 103, 27, 5, 104, 11, 12, 106, 0, 14, 127};
    const DscExpansion expansion = parsed({distress_alert({.mmsi = "235123456"}).symbols, fields}).expansion.value();
    CHECK(expansion.position_source == 2);
    CHECK(expansion.datum == 0);
    CHECK(expansion.speed_knots == 12.3);
    CHECK(expansion.course_deg == 270.5);
    CHECK(expansion.persons_on_board == 14);
}

TEST_CASE("acknowledgements, cancellations and relays of a distress are told apart") {
    const Distress distress{.mmsi = "235123456"};
    CHECK(parsed(distress_acknowledgement("002320001", distress)).kind == DscKind::distress_acknowledgement);
    CHECK(parsed(distress_acknowledgement("235123456", distress)).kind == DscKind::distress_cancellation);

    Call relay = distress_relay("002320001", {});
    const DscContent content = parsed(relay);
    CHECK(content.kind == DscKind::distress_relay);
    CHECK(content.nature == DscNature::undesignated);
    CHECK_FALSE((content.in_distress || content.position || content.position_time));
    relay.symbols.back() = 122;
    CHECK(parsed(relay).kind == DscKind::distress_relay_acknowledgement);
}

TEST_CASE("area and group calls carry their addresses") {
    const Call call = area_call("002320001", {-11, 12, 3, 5}, {.category = DscCategory::safety});
    CHECK(Symbols(call.symbols.begin(), call.symbols.begin() + 6) == Symbols{102, 21, 10, 12, 3, 5});
    const DscArea area = parsed(call).area.value();
    CHECK(std::array{area.north_deg, area.west_deg, area.height_deg, area.width_deg} == std::array{-11, 12, 3, 5});
    CHECK(parsed(group_call("235123456", "023512345", {})).to == "023512345");
}

TEST_CASE("each form of Table A1-5 is built and read") {
    using Unit = DscChannel::Unit;
    const auto [unit, value, symbols] = GENERATE(table<Unit, int, Symbols>({{Unit::hz, 8'291'000, {8, 29, 10}},
                                                                            {Unit::hz, 12'520'550, {41, 25, 20, 55}},
                                                                            {Unit::hf_channel, 1206, {30, 12, 6}},
                                                                            {Unit::vhf_channel, 2078, {90, 20, 78}}}));
    const DscChannel channel{unit, value};
    const Call call = all_ships_call("002320001", {.receive_channel = channel, .transmit_channel = channel});
    CHECK(Symbols(call.symbols.end() - 1 - std::ssize(symbols), call.symbols.end() - 1) == symbols);
    CHECK(parsed(call).receive_channel.value().unit == unit);
    CHECK(parsed(call).transmit_channel.value().value == value);
}

TEST_CASE("tests, polling, refusals and positions are told apart") {
    CHECK(parsed(test_call("235123456", "002320001")).kind == DscKind::test);
    CHECK(parsed(test_call("235123456", "002320001", DscEnd::acknowledgement)).kind == DscKind::test_acknowledgement);
    CHECK(parsed_message({103, 126, 126, 126, 126, 126, 126, 126, 117}).kind == DscKind::polling);
    CHECK(parsed_message({104, 102, 90, 0, 6, 126, 126, 126, 122}).kind == DscKind::unable_to_comply);
    CHECK(parsed_message({121, 126, 126, 126, 126, 126, 126, 126, 117}).kind == DscKind::position_request);

    const DscContent report = parsed(position_report("235123456", "002320001", {50.5, -3.25}, {23, 59}));
    CHECK(report.kind == DscKind::position_report);
    CHECK(report.position.value().longitude_deg == -3.25);
    CHECK(report.position_time.value().hour == 23);

    const DscContent with_position = parsed_message({109, 126, 55, 5, 85, 30, 1, 34, 117});
    CHECK(with_position.position.value().latitude_deg == Approx(58 + 53 / 60.0));
    CHECK_FALSE((with_position.position_time || with_position.receive_channel));
}

TEST_CASE("the automatic service gives its number and duration") {
    CHECK(parsed_message({101, 126, 90, 0, 26, 105, 0, 1, 23, 45, 117}, 123).telephone_number == "0012345");
    const DscContent ended = parsed_message({105, 126, 0, 6, 50, 106, 0, 12, 34, 56, 122}, 123);
    CHECK(ended.telephone_number == "00123456");
    CHECK(ended.duration_s == 410);
}

TEST_CASE("a field with a lost or impossible symbol is left empty") {
    const DscContent lost = parse_dsc({112, 23, -1, 23, 45, 60, 105, 5, 7, 10, 1, 12, 25, 5, -1}, false);
    CHECK(lost.nature == DscNature::sinking);
    CHECK_FALSE((lost.from || lost.position || lost.position_time || lost.communication || lost.end));
    CHECK(parse_dsc({}, false).kind == DscKind::unknown);
}

TEST_CASE("any symbols give fields within their ranges") {
    dsp::Random random(1);
    for (int trial = 0; trial < 20'000; ++trial) {
        Symbols symbols{format_symbols[random.below(format_symbols.size())]};
        for (auto count = random.below(36); count > 0; --count)
            symbols.push_back(static_cast<int>(random.below(129)) - 1);
        const DscContent content = parse_dsc(symbols, true, DscExpansion{.symbols = symbols, .ecc_ok = true});
        const DscPosition position = content.position.value_or(DscPosition{});
        if (content.from.value_or("123456789").size() != 9 || std::abs(position.latitude_deg) > 90) FAIL(trial);
    }
}

TEST_CASE("an MMSI tells the kind of station and its country") {
    using Country = std::optional<std::string_view>;
    const auto [mmsi, kind, country] = GENERATE(table<std::string, StationKind, Country>({
        {"235123456", StationKind::ship, "United Kingdom"},
        {"775000001", StationKind::ship, "Venezuela"},
        {"217000000", StationKind::ship, {}},
        {"005030001", StationKind::coast_station, "Australia"},
        {"009990000", StationKind::all_coast_stations, {}},
        {"036699999", StationKind::group_of_ships, "United States"},
        {"111257501", StationKind::aircraft, "Norway"},
        {"841412345", StationKind::handheld, "China"},
        {"970123456", StationKind::search_and_rescue_transmitter, {}},
        {"972601328", StationKind::man_overboard_device, {}},
        {"974123456", StationKind::epirb, {}},
        {"982111234", StationKind::ships_craft, "Germany"},
        {"992271234", StationKind::aid_to_navigation, "France"},
        {"999999999", StationKind::unknown, {}},
        {"23512345x", StationKind::unknown, {}},
    }));
    CAPTURE(mmsi);
    CHECK(identify_station(mmsi).kind == kind);
    CHECK(identify_station(mmsi).country == country);
}

}  // namespace navwatch::dsc
