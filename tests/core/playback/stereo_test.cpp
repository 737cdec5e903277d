#include "tests/core/playback/playing.hpp"

namespace navwatch::test {
namespace {

Signal stereo(const Signal& left, const Signal& right, float right_gain = 1) {
    Signal both(std::max(left.size(), right.size()));
    for (std::size_t i = 0; i < left.size(); ++i) both[i].real(left[i].real());
    for (std::size_t i = 0; i < right.size(); ++i) both[i].imag(right_gain * right[i].real());
    return both;
}

Played play_stereo(const Signal& signal, const playback::Options& options = {}) {
    return play({{"a.wav", float_wav(signal)}}, options);
}

TEST_CASE("I/Q is found to be I/Q, on either side of the centre, after silence or noise") {
    const Signal opening = GENERATE(quiet(2), noisy(quiet(2)));
    const Played played = play_stereo(followed_by(opening, noisy(navtex_at(-1500))));
    CHECK(played.heard == "EA01@-1500 ");
    CHECK_THAT(played.notes, mentions("proved to be I and Q"));
    CHECK(played.messages.at(0).start_s == Approx(3.0 + static_cast<double>(opening.size()) / test_rate_hz).margin(1));
}

TEST_CASE("I/Q with a station on each side at the same pitch gives both") {
    Signal band = noisy(navtex_at(1000));
    const Signal lower = navtex_at(-1000, "KB77", "ICE REPORT");
    for (std::size_t i = 0; i + 333 < band.size() && i < lower.size(); ++i) band[i + 333] += lower[i];
    const Played played = play_stereo(band);
    CHECK(played.messages.size() == 2);
    CHECK_THAT(played.heard, mentions("EA01@1000 ") && mentions("KB77@-1000 "));
}

TEST_CASE("one sound in stereo is one message") {
    const Signal sound = noisy(navtex_at(1000));
    const std::map<std::string, Signal> layouts{
        {"the same", stereo(sound, sound)},
        {"inverted", stereo(sound, sound, -0.5F)},
        {"left only", stereo(sound, {})},
        {"right only, after silence", followed_by(quiet(2), stereo({}, sound))},
        {"the same, with hiss of its own in each", noisy(followed_by(quiet(2), stereo(sound, sound)))},
        {"right only, with hiss in both", noisy(stereo({}, sound))},
    };
    for (const auto& [layout, signal] : layouts) {
        CAPTURE(layout);
        const Played played = play_stereo(signal, {.channels = navtex_at_1000});
        CHECK(played.heard == "EA01@1000 ");
        CHECK_THAT(played.notes, mentions("proved to be audio"));
    }
}

TEST_CASE("a station in each channel gives both, even at one pitch and after silence in one") {
    const double delay_s = GENERATE(0.0, 0.123, 4.0);
    const Signal right = followed_by(quiet(delay_s), noisy(navtex_at(1000, "KB77", "ICE REPORT FOR THE BALTIC")));
    CHECK(play_stereo(stereo(noisy(navtex_at(1000)), right), {.channels = navtex_at_1000}).heard ==
          "EA01@1000 KB77@1000 ");
}

TEST_CASE("the search and a requested channel work for whatever the two channels are") {
    const Signal sound = noisy(navtex_at(1000));
    CHECK(play_stereo(stereo({}, sound), {}).heard == "EA01@1000 ");
    CHECK(play_stereo(noisy(navtex_at(-1000)), {.channels = {{System::navtex, -1000}}}).heard == "EA01@-1000 ");
    CHECK_THROWS_WITH(play_stereo(sound, {.channels = {{System::navtex, 9000}}}), mentions("a.wav: "));
}

TEST_CASE("the user can say what the two channels are") {
    const Signal band = noisy(navtex_at(-1500));
    CHECK(play_stereo(band, {.stereo = playback::Stereo::audio}).heard == "EA01@1500 ");
    CHECK(play_stereo(band, {.swap_iq = true}).heard == "EA01@1500 ");
}

}  // namespace
}  // namespace navwatch::test
