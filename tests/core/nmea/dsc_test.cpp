#include "core/nmea/dsc.hpp"

#include "core/dsc/calls.hpp"
#include "tests/core/nmea/lines.hpp"

namespace navwatch::nmea {
namespace {

DscContent heard(const dsc::Call& call) {
    const DscExpansion expansion{.symbols = call.expansion, .ecc_ok = true};
    return parse_dsc(call.symbols, true, call.expansion.empty() ? std::nullopt : std::optional(expansion));
}

const dsc::Distress adrift{.mmsi = "338040079",
                           .nature = DscNature::adrift,
                           .position = DscPosition{42 + 31.4589 / 60, -(83 + 12.4494 / 60), true},
                           .time = DscTime{20, 19},
                           .communication = DscTelecommand::fm_telephony};

}  // namespace

TEST_CASE("a distress alert comes out as from a real radio") {
    // The example in the DSC hook of Signal K's parser.
    CHECK(dsc_sentences(heard(dsc::distress_alert(adrift))) ==
          Lines{"$CDDSC,12,3380400790,12,06,00,1423108312,2019,,,S,E*6A\r\n",
                "$CDDSE,1,1,A,3380400790,00,45894494*1B\r\n"});
}

TEST_CASE("what failed its check does not go out") {
    const dsc::Call call = dsc::distress_alert(adrift);
    CHECK(dsc_sentences(parse_dsc(call.symbols, false)).empty());
    CHECK(bodies(dsc_sentences(parse_dsc(call.symbols, true, DscExpansion{.symbols = call.expansion}))) ==
          Lines{"CDDSC,12,3380400790,12,06,00,1423108312,2019,,,S,"});
}

TEST_CASE("a relay names the ship in distress where OpenCPN looks for it") {
    const DscContent relay = heard(dsc::distress_relay("002320001", adrift));
    CHECK(bodies(dsc_sentences(relay)).at(0) == "CDDSC,16,0023200010,12,12,00,1423108312,2019,3380400790,06,S,E");

    SECTION("and Signal K is not told that the coast station is in distress") {
        CHECK(dsc_sentences(relay, DscDialect::signal_k) == dsc_sentences(heard(dsc::distress_alert(adrift))));
        CHECK(dsc_sentences(heard(dsc::distress_acknowledgement("002320001", adrift)), DscDialect::signal_k).empty());
    }
}

TEST_CASE("a call with no position holds nothing that OpenCPN would plot") {
    const auto written = [](const dsc::Call& call) { return bodies(dsc_sentences(heard(call))).at(0); };
    CHECK(written(dsc::distress_alert({.mmsi = "338040079"})) == "CDDSC,12,3380400790,12,07,09,9999999999,8888,,,S,");
    CHECK(written(dsc::test_call("211234560", "002320001")) == "CDDSC,20,2112345600,08,18,26,9999999999,,,,R,");
    const dsc::Proposal safety{.category = DscCategory::safety, .receive_channel = DscChannel{.value = 2'182'000}};
    CHECK(written(dsc::area_call("002320001", {-11, -12, 3, 5}, safety)) ==
          "CDDSC,02,3110120305,08,09,26,021820021820,,,,S,");
}

TEST_CASE("a position just south and west of zero keeps its quadrant") {
    const DscContent report = heard(dsc::position_report("211234560", "002320001", {-0.005, -0.01, true}, {1, 2}));
    const Lines lines = bodies(dsc_sentences(report));
    CHECK_THAT(lines.at(0), test::mentions(",21,26,3000000000,0102,,,B,E"));
    CHECK(lines.at(1) == "CDDSE,1,1,A,2112345600,00,30006000");
}

}  // namespace navwatch::nmea
