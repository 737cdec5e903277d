#include "bridge/radio/options.hpp"

#include "tests/support/catch.hpp"

namespace navwatch::bridge {

TEST_CASE("A spec names a radio, and a file's name does not") {
    for (const char* spec : {"rtlsdr", "rtlsdr:1", "airspy,ppm=1", "airspyhf", "rtl_tcp://x", "rtl_tcp:"})
        CHECK(names_radio(spec));
    for (const char* spec : {"", "demo", "rtlsdr.cu8", "airspyhf_518kHz.wav", "./airspy"})
        CHECK_FALSE(names_radio(spec));
}

TEST_CASE("A spec gives an address and its own settings") {
    CHECK(parse_radio_spec("rtlsdr:00000001", {}).serial == "00000001");
    CHECK(parse_radio_spec("rtl_tcp://pi.local", {}).address() == "rtl_tcp://pi.local:1234");
    CHECK(parse_radio_spec("rtl_tcp://[::1]:7373/", {}).address() == "rtl_tcp://[::1]:7373");
    CHECK(parse_radio_spec("rtl_tcp://[::1]", {}).host == "::1");

    const RadioSpec spec =
        parse_radio_spec("airspy,upconverter=spyverter,bias-tee,gain=auto", {.gain_db = 20, .ppm = -1.5});
    CHECK(spec.driver == Driver::airspy);
    CHECK(spec.settings == tuning::Settings{.ppm = -1.5, .bias_tee = true, .upconverter_hz = 120e6});
    CHECK(parse_radio_spec("rtlsdr,upconverter=ham-it-up", {}).settings.upconverter_hz == 125e6);
    CHECK(parse_radio_spec("rtlsdr,upconverter=100M", {}).settings.upconverter_hz == 100e6);
}

TEST_CASE("A malformed spec is refused with its cause") {
    const auto [spec, cause] = GENERATE(table<std::string, std::string>({
        {"rtlsdr:", "serial number is missing"},
        {"rtl_tcp", "rtl_tcp://HOST:PORT"},
        {"rtl_tcp://:1234", "rtl_tcp://HOST:PORT"},
        {"rtl_tcp://::1:1234", "rtl_tcp://HOST:PORT"},
        {"rtl_tcp://pi:65536", "a port"},
        {"rtl_tcp://pi:12x", "a port"},
        {"rtlsdr,colour=red", "there are gain, ppm"},
        {"rtlsdr,gain=loud", "a gain"},
        {"rtlsdr,gain=496", "from 0 to 50 dB"},
        {"rtlsdr,ppm=nan", "from -400 to 400 ppm"},
        {"rtlsdr,bias-tee=maybe", "on or off"},
        {"rtlsdr,upconverter=125", "from 24 to 1000 MHz"},
        {"rtlsdr,direct-sampling=2", "auto, off, i or q"},
    }));
    CHECK_THROWS_WITH(parse_radio_spec(spec, {}), test::mentions(cause));
}

TEST_CASE("Channels and slots are read as people write them") {
    CHECK(tuning::same_channel(parse_radio_channel("dsc@2187.5k"), {System::dsc, 2187.5e3}));
    CHECK_THROWS_WITH(parse_radio_channel("518k"), test::mentions("navtex@518k"));
    CHECK_THROWS_WITH(parse_radio_channel("navtex@518"), test::mentions("such as 518k"));

    CHECK(parse_slot("8443k@04:20+15") == tuning::Slot{8443e3, 260, 15});
    CHECK(parse_slot("424k@23:59") == tuning::Slot{424e3, 1439, 10});
    for (const char* slot : {"8443k", "8443k@24:00", "8443k@4", "8443k@04:20+", "8443k@04:20+0"}) {
        CHECK_THROWS_WITH(parse_slot(slot), test::mentions("HZ@HH:MM+MINUTES"));
    }
}

}  // namespace navwatch::bridge
