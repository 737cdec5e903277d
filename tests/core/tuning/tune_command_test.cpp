#include "core/tuning/tune_command.hpp"

#include "tests/support/catch.hpp"

namespace navwatch::tuning {

TEST_CASE("A tune command changes only what it names") {
    const auto read = [](const char* text) {
        return read_tune_command(report::Json::parse(text), {.gain_db = 20, .ppm = 3});
    };
    const TuneCommand settings = read(R"({"type": "tune", "source": 0, "gain_db": null, "bias_tee": true})");
    CHECK(settings.settings == Settings{.ppm = 3, .bias_tee = true});
    CHECK_FALSE(settings.duty);

    const char* twice =
        R"({"channels": [{"system": "dsc", "frequency_hz": 2187500}, {"system": "dsc", "frequency_hz": 2187500}]})";
    CHECK(read(twice).duty == Duty{Task::watch, {{System::dsc, 2187.5e3}}});
    CHECK(read(R"({"frequency_hz": 424000})").duty.value().task == Task::explore);
    CHECK(read(R"({"automatic": true})").automatic);
}

TEST_CASE("A bad tune command is refused with its cause") {
    const auto [text, cause] = GENERATE(table<std::string, std::string>({
        {"[]", "an object"},
        {R"({"type": "tune", "gian_db": 3})", "needs one of"},
        {R"({"channels": []})", "1 to 16"},
        {R"({"channels": [518000]})", "a system and a frequency_hz"},
        {R"({"channels": [{"system": 3, "frequency_hz": 518000}]})", "navdat, navtex or dsc"},
        {R"({"frequency_hz": "518k"})", "in hertz"},
        {R"({"frequency_hz": 1e300})", "in hertz"},
        {R"({"frequency_hz": -518000})", "in hertz"},
        {R"({"frequency_hz": 518000, "automatic": true})", "only one"},
        {R"({"automatic": false})", "must be true"},
        {R"({"gain_db": 51})", "0 to 50"},
        {R"({"ppm": 1e9})", "-400 to 400"},
        {R"({"bias_tee": "off"})", "true or false"},
    }));
    CHECK_THROWS_WITH(read_tune_command(report::Json::parse(text), {}), test::mentions(cause));
}

}  // namespace navwatch::tuning
