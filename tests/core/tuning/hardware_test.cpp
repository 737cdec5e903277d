#include "core/tuning/hardware.hpp"

#include "tests/core/tuning/radios.hpp"
#include "tests/support/catch.hpp"

namespace navwatch::tuning {

using namespace test;

TEST_CASE("Only its USB strings make a dongle a V4 or V4L") {
    CHECK(identify_rtl_sdr("RTLSDRBlog", "Blog V4") == Model::blog_v4);
    CHECK(identify_rtl_sdr("RTLSDRBlog", "Blog V4L") == Model::blog_v4l);
    CHECK(identify_rtl_sdr("Realtek", "RTL2838UHIDIR") == Model::rtl_sdr);
    CHECK(identify_rtl_sdr("astrometa", "Blog V4") == Model::rtl_sdr);
}

TEST_CASE("An rtl_tcp server's tuner stands for its model") {
    CHECK(guess_rtl_tcp(5).model == Model::rtl_sdr);
    CHECK(guess_rtl_tcp(6).model == Model::blog_v4);
    CHECK(guess_rtl_tcp(1).tuner == Tuner::e4000);
    CHECK(guess_rtl_tcp(0xFFFF'FFFF).tuner == Tuner::unknown);
}

TEST_CASE("A radio's reach is told in words") {
    CHECK(describe_reach(v3) == "it covers 200 kHz to 1766 MHz");
    CHECK(describe_reach(hf_plus) == "it covers 200 kHz to 31 MHz and 60 MHz to 260 MHz");
    CHECK(describe_reach(airspy_r2) == "it covers 24000 kHz to 1750 MHz, and needs an upconverter below that");
    CHECK(describe_reach(with(airspy_r2, {.upconverter_hz = 120e6})) == "it covers 200 kHz to 30 MHz");
}

TEST_CASE("Settings that a radio cannot work with are named") {
    CHECK_FALSE(objection(with(v3, {.sample_rate_hz = 2.4e6})));
    CHECK_THAT(objection(with(v3, {.sample_rate_hz = 500e3})).value(), mentions("900001 to 3200000"));
    CHECK_THAT(objection(with(hf_plus, {.sample_rate_hz = 912e3})).value(), mentions("768000, 384000"));
    CHECK_THAT(objection(with(hf_plus, {.upconverter_hz = 400e6})).value(), mentions("nothing"));
}

}  // namespace navwatch::tuning
