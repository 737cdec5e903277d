#include <fmt/format.h>

#include <limits>

#include "tests/core/playback/playing.hpp"

namespace navwatch::test {
namespace {

using playback::Ambiguous;
using playback::Options;

const Options raw_iq{
    .format = recording::parse_raw_format("cf32"), .sample_rate_hz = test_rate_hz, .channels = navtex_at_1000};

Ambiguous::Question question_for(const std::string& name, const Options& options = {}) {
    try {
        play({{name, bytes_of(noisy(navtex_at(1000)))}}, options);
    } catch (const Ambiguous& error) {
        return error.question;
    }
    throw std::logic_error("nothing was asked");
}

TEST_CASE("the user overrides the header, which overrides the name, and the source is told") {
    const std::string name = "SDRSharp_20200101_000000Z_490000Hz_IQ.wav";
    const Played named = play({{name, float_wav(quiet(0.1))}});
    CHECK_THAT(named.facts,
               mentions("490 kHz (from the file name)") && mentions("2020-01-01 00:00:00 UTC (from the file name)"));

    const std::string wav = float_wav(quiet(0.1), auxi(518000));
    CHECK_THAT(play({{name, wav}}).facts, mentions("518 kHz (from the header)") &&
                                              mentions("14:00:00 UTC (from the header, which gives no time zone"));
    CHECK_THAT(
        play({{name, wav}}, {.sample_rate_hz = 9000, .center_hz = 500e3, .start_unix_s = 60}).facts,
        mentions("9000 S/s (as given)") && mentions("500 kHz (as given)") && mentions("00:01:00 UTC (as given)"));
}

TEST_CASE("a frequency in the name of audio is the dial only for upper sideband") {
    const auto center_of = [](const std::string& name) {
        return play({{name, riff(pcm_format(1) + chunk("data", std::string(100, '\0')))}})
            .descriptions.at(0)
            .band.center_hz;
    };
    CHECK(center_of("20260301T140000Z_517000_usb.wav") == 517000);
    CHECK_FALSE(center_of("20260301T140000Z_519000_lsb.wav"));
    CHECK_FALSE(center_of("audio_156525000Hz_14-00-00_01-03-2026.wav"));
    CHECK_FALSE(center_of("navtex 518kHz.wav"));
}

TEST_CASE("a message has the recording's frequency and time") {
    const Played played = play({{"a.wav", float_wav(noisy(followed_by(quiet(2), navtex_at(1000))), auxi(517000))}});
    CHECK(played.heard == "EA01@518000 ");
    CHECK(played.messages.at(0).origin == Origin::recording);
    CHECK(played.messages.at(0).start_unix_s == auxi_unix_s + played.messages.at(0).start_s);
}

TEST_CASE("a raw file asks only for what is missing, with a guess") {
    const Ambiguous::Question both = question_for("band.bin");
    CHECK((both.needs_format && both.needs_rate));
    CHECK(raw_format_name(both.format) == "cf32");

    const Ambiguous::Question rate = question_for("518kHz 8000.cf32");
    CHECK((!rate.needs_format && rate.needs_rate));
    CHECK(rate.sample_rate_hz == 8000);
    CHECK(rate.center_hz == 518000);

    CHECK_FALSE(question_for("-", {.sample_rate_hz = 8000}).needs_rate);
}

TEST_CASE("a file, a pipe, and parts split inside a sample give the same message") {
    const std::string bytes = bytes_of(noisy(navtex_at(1000)));
    const Played whole = play({{"a.bin", bytes}}, raw_iq);
    REQUIRE(whole.heard == "EA01@1000 ");
    const std::size_t cut = bytes.size() / 16 * 8 + 3;
    for (const Played& played : {play({{"-", bytes}}, raw_iq),
                                 play({{"a.001", bytes.substr(0, cut)}, {"a.002", bytes.substr(cut)}}, raw_iq)}) {
        REQUIRE(played.heard == whole.heard);
        CHECK(played.messages[0].snr_db == whole.messages[0].snr_db);
        CHECK(played.notes.empty());
    }
}

TEST_CASE("a recorder that is retuned or paused gives each message its own frequency and time") {
    const Signal signal = noisy(navtex_at(1000));
    const std::string metadata =
        fmt::format(R"({{"global": {{"core:datatype": "cf32_le", "core:sample_rate": 8000}}, "captures": [
        {{"core:sample_start": 0, "core:frequency": 517000, "core:datetime": "2026-03-01T14:00:00Z"}},
        {{"core:sample_start": 40000, "core:datetime": "2026-03-01T14:00:05Z"}},
        {{"core:sample_start": {}, "core:frequency": 489000}},
        {{"core:sample_start": {}, "core:datetime": "2026-03-01T15:00:00Z"}}]}})",
                    signal.size(), 2 * signal.size());
    const Played played =
        play({{"a.sigmf-meta", metadata}, {"a.sigmf-data", bytes_of(signal) + bytes_of(signal) + bytes_of(signal)}});
    REQUIRE(played.heard == "EA01@518000 EA01@490000 EA01@490000 ");
    const double first_s = *played.messages[0].start_unix_s;
    CHECK(*played.messages[1].start_unix_s - first_s ==
          Approx(static_cast<double>(signal.size()) / test_rate_hz).margin(0.01));
    CHECK(*played.messages[2].start_unix_s - first_s == Approx(3600).margin(0.01));
}

TEST_CASE("faults in the samples cost no message, and are reported") {
    Signal signal = noisy(navtex_at(1000));
    std::string note;
    std::string tail;
    SECTION("NaNs") {
        for (std::size_t i = 0; i < signal.size(); i += 100)
            signal[i] = {std::nanf(""), std::numeric_limits<float>::infinity()};
        note = "NaN";
    }
    SECTION("clipping") {
        for (dsp::Sample& x : signal)
            x = {std::clamp(20 * x.real(), -1.0F, 1.0F), std::clamp(20 * x.imag(), -1.0F, 1.0F)};
        note = "clipped";
    }
    SECTION("a DC spike and a cut-off last sample") {
        for (dsp::Sample& x : signal) x = 0.05F * x + dsp::Sample(0.5F, -0.3F);
        tail = "abc";
        note = "last sample is cut off";
    }
    const Played played = play({{"a.bin", bytes_of(signal) + tail}}, raw_iq);
    CHECK(played.heard == "EA01@1000 ");
    CHECK_THAT(played.notes, mentions(note));
}

TEST_CASE("swapped I and Q still give the message on its channel") {
    Signal signal = noisy(navtex_at(2000));
    for (dsp::Sample& x : signal) x = {x.imag(), x.real()};
    CHECK(play({{"a.wav", float_wav(signal, auxi(516000))}}).heard == "EA01@518000 ");
}

TEST_CASE("stopping early, or a part that cannot be read, gives up what was on its way") {
    Signal signal = noisy(navtex_at(1000, "EA01", "GALE WARNING FOR ALL SEA AREAS TONIGHT"));
    signal.resize(8 * test_rate_hz);
    MemoryFiles files({{"a.bin", bytes_of(signal)}});
    playback::Player player(files, {{"a.bin", "gone.bin"}}, raw_iq);
    SECTION("stop") {
        while (player.progress().played_s < 7) REQUIRE(player.step());
        CHECK(*player.progress().fraction == Approx(7.0 / 8).margin(0.02));
        player.stop();
    }
    SECTION("failure") {
        Played ignored;
        CHECK_THROWS_WITH(play_to_the_end(player, ignored), "gone.bin: there is no such file");
    }
    Played played;
    play_to_the_end(player, played);
    CHECK(played.heard == "EA01@1000? ");
}

TEST_CASE("audio that the host has decoded plays like any other") {
    MemoryFiles files({{"a.flac", "fLaC" + std::string(100, '\0')}});
    files.decoded = {test_rate_hz, 2, std::make_shared<MemorySource>(bytes_of(noisy(navtex_at(1000))), Access::pipe)};
    playback::Player player(files, {{"a.flac"}}, {});
    Played played;
    play_to_the_end(player, played);
    CHECK(played.heard == "EA01@1000 ");
    CHECK_THAT(played.facts, mentions("FLAC"));
}

TEST_CASE("what cannot be played is refused at once, by name") {
    const auto refusal = [](const std::string& format, std::size_t bytes = 400) {
        play({{"a.wav", riff(format + chunk("data", std::string(bytes, '\0')))}});
    };
    CHECK_THROWS_WITH(refusal(pcm_format(), 0), "a.wav: it holds no samples");
    CHECK_THROWS_WITH(refusal(pcm_format(), 2), "a.wav: it holds no samples");
    CHECK_THROWS_WITH(refusal(pcm_format(2, 0)), mentions("0 S/s is outside"));
    CHECK_THROWS_WITH(refusal(pcm_format(2, 4'000'000'000)), mentions("MS/s"));
    CHECK_THROWS_WITH(refusal(pcm_format(17)), "a.wav: it has 17 channels; the limit is 16");
    CHECK_THROWS_WITH(play({{"-", ""}}), "standard input: it is empty");
}

}  // namespace
}  // namespace navwatch::test
