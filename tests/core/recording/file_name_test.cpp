#include "core/recording/file_name.hpp"

#include "core/recording/quantity.hpp"
#include "tests/support/catch.hpp"

namespace navwatch::test {
namespace {

using namespace recording;

constexpr double named_unix_s = 1772373723;  // 2026-03-01 14:02:03 UTC

TEST_CASE("each recorder's file names") {
    struct Case {
        const char* name;
        std::optional<double> center_hz;
        Content content;
        bool utc;
    };
    const Case cases[] = {
        {"gqrx_20260301_140203_518000_96000_fc.raw", 518000, Content::iq, true},
        {"niton_20260301_140203_518000_96000_fc.sigmf-data", 518000, Content::iq, true},
        {"gqrx_20260301_140203_516300.wav", 516300, Content::unknown, true},
        {"SDRSharp_20260301_140203Z_518000Hz_IQ.wav", 518000, Content::iq, true},
        {"SDRSharp_20260301_140203Z_517kHz_AF.wav", 517000, Content::audio, true},
        {"baseband_500000Hz_14-02-03_01-03-2026.wav", 500000, Content::iq, false},
        {"audio_517000Hz_14-02-03_01-03-2026 518kHz.wav", 517000, Content::audio, false},
        {"HDSDR_20260301_140203Z_500kHz_RF.wav", 500000, Content::iq, true},
        {"SDRuno_20260301_140203Z_4209kHz.wav", 4209000, Content::unknown, true},
        {"01-Mar-2026 140203.000 0.518MHz.wav", 518000, Content::unknown, false},
        {"01-MAR-2026 140203.000 0,518MHz 001.wav", 518000, Content::unknown, false},
        {"20260301T140203Z_518000_iq.wav", 518000, Content::iq, true},
        {"20260301T140203Z_518000_Niton-2_iq.wav", 518000, Content::iq, true},
        {"AirSpy_20260301_140203Z_518kHz_IQ.wav", 518000, Content::iq, true},
        {"band.2026-03-01T14_02_03_000.sdriq", std::nullopt, Content::unknown, true},
        {"GQRX_20260301_140203_518000_96000_FC.RAW", 518000, Content::iq, true},
        {"490kHz/Ναυτικό 518kHz 海上 hdsdr_20260301_140203z_500khz_rf (copy).WAV", 500000, Content::iq, true},
    };
    for (const Case& expected : cases) {
        CAPTURE(expected.name);
        const NameFacts facts = read_file_name(expected.name);
        CHECK(facts.center_hz == expected.center_hz);
        CHECK(facts.content == expected.content);
        REQUIRE(facts.start);
        CHECK(facts.start->unix_s == named_unix_s);
        CHECK(facts.start->zone_known == expected.utc);
    }
}

TEST_CASE("the format and rate of a raw file, from its name") {
    const auto check = [](const char* name, std::string_view format, double rate_hz, double center_hz) {
        CAPTURE(name);
        const NameFacts facts = read_file_name(name);
        CHECK(facts.format == parse_raw_format(format));
        CHECK(facts.sample_rate_hz == rate_hz);
        CHECK(facts.center_hz == center_hz);
    };
    check("gqrx_20260301_140203_518000_1800000_fc.raw", "cf32", 1.8e6, 518e3);
    check("band 500 kHz 2.4 Msps.CU8.001", "cu8", 2.4e6, 500e3);
    check("g001_0.518M_250k.cs16", "cs16", 250e3, 518e3);
    check("518kHz_48000sps.cfile", "cf32", 48e3, 518e3);
}

TEST_CASE("numbers that may mean something else are not taken for the centre") {
    for (const char* name :
         {"navdat_10kHz.wav", "tone_1000Hz.wav", "iq_768kHz.wav", "490kHz and 518kHz.wav", "4,209kHz.wav",
          "take_518000.wav", "x_20260301_140203_000123.wav", "20260301T140203Z_001.wav", "", "."}) {
        CAPTURE(name);
        CHECK_FALSE(read_file_name(name).center_hz);
    }
    CHECK_FALSE(read_file_name("audio_11025.s16").sample_rate_hz);
    CHECK(read_file_name("audio_11025.s16").likely_rate_hz == 11025);
    CHECK_FALSE(read_file_name("SDRSharp_20260230_140203Z_518000Hz_IQ.wav").start);
}

TEST_CASE("frequencies as people type them") {
    for (const char* text : {"2048000", "2048k", "2.048M", "2.048e6", " 2048 kHz ", "2.048 MS/s", "+2.048mhz"}) {
        CAPTURE(text);
        CHECK(parse_hertz(text) == 2048000);
    }
    CHECK(parse_hertz("-1.7k") == -1700);
    CHECK(parse_hertz("−1700") == -1700);
    for (const char* text : {"", "k", "4,209k", "nan", "inf", "0x10", "1e999", "5 18", "518kk", "1.2.3"}) {
        CAPTURE(text);
        CHECK_FALSE(parse_hertz(text));
    }
}

TEST_CASE("ISO 8601 times") {
    CHECK(parse_iso_time("2026-03-01T14:02:03Z")->unix_s == named_unix_s);
    CHECK(parse_iso_time("2026-03-01T10:32:03.250000-03:30")->unix_s == named_unix_s + 0.25);
    CHECK(parse_iso_time("2026-03-01 14:02")->unix_s == named_unix_s - 3);
    CHECK_FALSE(parse_iso_time("2026-03-01T14:02:03")->zone_known);
    CHECK_FALSE(parse_iso_time("2026-03-01T24:02:03Z"));
    CHECK_FALSE(parse_iso_time("2026-03-01T14:02:03 CET"));
}

}  // namespace
}  // namespace navwatch::test
