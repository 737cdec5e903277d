#include <filesystem>

#include "core/dsp/downconverter.hpp"
#include "tests/core/navtex/scene.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"
#include "tests/support/signals.hpp"

namespace navwatch::navtex::scene {
namespace {

Samples channel_of(const test::Sound& sound, double offset_hz) {
    return test::run_through(dsp::Downconverter({.input_rate_hz = sound.sample_rate_hz,
                                                 .offset_hz = offset_hz,
                                                 .output_rate_hz = channel_rate_hz,
                                                 .passband_hz = Decoder::shape.passband_hz}),
                             sound.samples);
}

TEST_CASE("Mondolfo Radio, off air, reads as it does in fldigi", "[shared]") {
    std::string expected = test::read_text(test::shared_path("recordings/navtex-mondolfo.txt"));
    expected.erase(0, expected.find("ZCZC"));
    const auto messages =
        decode(channel_of(test::read_s16(test::shared_path("recordings/navtex-mondolfo.s16"), 11025), 1000));
    REQUIRE(messages.size() == 1);
    CHECK(content(messages[0]).id == "EE39");
    CHECK_FALSE(messages[0].complete);
    CHECK(error_rate(expected, content(messages[0]).text) < 0.01);
}

TEST_CASE("DSC calls on HF are no NAVTEX", "[shared]") {
    const Samples channel = channel_of(test::read_sound(test::shared_path("recordings/dsc-hf-two-calls.mp3")), 1700);
    REQUIRE(test::mean_power(channel) > 1e-4);
    CHECK(decode(channel).empty());
}

TEST_CASE("real stations' texts come through unchanged", "[shared]") {
    int tried = 0;
    for (const auto& entry :
         std::filesystem::recursive_directory_iterator(test::shared_path("messages/navtex-baltic"))) {
        if (!entry.is_regular_file()) continue;
        std::string text = test::read_text(entry.path().string());
        std::erase(text, '\r');
        // The others were damaged when they were received.
        if (!text.starts_with("ZCZC") || !text.ends_with("NNNN") || text.find_first_of("_*") != std::string::npos)
            continue;
        CHECK(all_text(decode(with_noise(key(to_bits(to_symbols(text))), 9))) == text);
        ++tried;
    }
    CHECK(tried >= 20);
}

}  // namespace
}  // namespace navwatch::navtex::scene
