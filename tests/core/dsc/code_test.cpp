#include "core/dsc/code.hpp"

#include <string>

#include "core/dsc/transmitter.hpp"
#include "tests/support/catch.hpp"

namespace navwatch::dsc {

TEST_CASE("characters are those of Table A1-1") {
    const auto spelt = [](int symbol) {
        std::string text;
        for (std::size_t i = 0; i < bits_per_slot; ++i) text += bit_of(symbol, i) != 0 ? 'Y' : 'B';
        return text;
    };
    CHECK(spelt(0) == "BBBBBBBYYY");
    CHECK(spelt(1) == "YBBBBBBYYB");
    CHECK(spelt(43) == "YYBYBYBBYY");
    CHECK(spelt(112) == "BBBBYYYYBB");
    CHECK(spelt(125) == "YBYYYYYBBY");
    CHECK(spelt(127) == "YYYYYYYBBB");
}

TEST_CASE("slots interleave the phasing, both copies and the closing as in Figure A1-1") {
    constexpr int check = 116 ^ 7 ^ 127;
    const Symbols expected{125, 111, 125, 110, 125, 109, 125, 108,   125, 107, 125, 106, 116,
                           105, 116, 104, 7,   116, 127, 116, check, 7,   127, 127, 127, check};
    CHECK(to_slots(Symbols{116, 7, 127}) == expected);
}

TEST_CASE("the transmitter sends a 1 as the lower tone, after the dot pattern that the call needs") {
    const auto ones = make_transmitter(Bits(4, 1), Medium::hf, 800)->read_all();
    CHECK(std::arg(ones[1] * std::conj(ones[0])) / dsp::two_pi * 800 == Approx(-85).margin(0.01));

    const auto seconds = [](const Call& call) {
        return static_cast<double>(make_transmitter(call, Medium::hf, 800)->read_all().size()) / 800;
    };
    CHECK(seconds(distress_alert({.mmsi = "235123456"})) == Approx(7.2));
    CHECK(seconds(test_call("235123456", "002320001")) == Approx(6.4));
    CHECK(seconds(test_call("002320001", "235123456")) == Approx(8.2));
    CHECK(seconds(test_call("002320001", "235123456", DscEnd::acknowledgement)) == Approx(6.4));
}

TEST_CASE("a call that cannot be sent is refused by name") {
    using navwatch::test::mentions;
    CHECK_THROWS_WITH(test_call("2351234", "002320001"), mentions("nine digits"));
    CHECK_THROWS_WITH(distress_alert({.mmsi = "235123456", .position = DscPosition{91, 0}}), mentions("position"));
    CHECK_THROWS_WITH(distress_alert({.mmsi = "235123456", .time = DscTime{24, 0}}), mentions("time"));
    CHECK_THROWS_WITH(area_call("002320001", {.height_deg = 100}, {}), mentions("area"));
    CHECK_THROWS_WITH(all_ships_call("002320001", {.receive_channel = DscChannel{.value = 5}}), mentions("frequency"));
    CHECK_THROWS_WITH(to_bits({.symbols = {120, 128}}, 0), mentions("0 to 127"));
    CHECK_THROWS_WITH(to_bits({}, 0), mentions("at least one"));
}

}  // namespace navwatch::dsc
