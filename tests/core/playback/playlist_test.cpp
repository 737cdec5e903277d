#include <fmt/format.h>

#include "tests/core/playback/playing.hpp"

namespace navwatch::test {
namespace {

/// "a+b c": a and b play as one.
std::string grouped(const MemoryFiles::Contents& contents, std::vector<std::string> names = {},
                    const playback::Options& options = {}) {
    MemoryFiles files(contents);
    if (names.empty()) names = files.neighbours("");
    std::vector<std::string> groups;
    for (const playback::Recording& recording : make_playlist(files, names, options)) {
        groups.push_back(fmt::format("{}", fmt::join(recording.parts, "+")));
    }
    return fmt::format("{}", fmt::join(groups, " "));
}

std::string ten_seconds(const std::string& more_chunks = "") {
    return riff(pcm_format(2, 1000) + more_chunks + chunk("data", std::string(40'000, '\0')));
}

std::string console_part(const std::string& previous) {
    return ten_seconds(chunk("auxi", widened("<Definition FirstFile='one.wav' PreviousFile='" + previous + "'/>")));
}

TEST_CASE("parts are joined when one starts as the other ends, in whatever order they are named") {
    const MemoryFiles::Contents files{{"x.wav", ten_seconds(auxi(518000, 0))},
                                      {"m.wav", ten_seconds(auxi(518000, 11))},
                                      {"later.wav", ten_seconds(auxi(518000, 40))},
                                      {"retuned.wav", ten_seconds(auxi(490000, 21))}};
    CHECK(grouped(files) == "later.wav retuned.wav x.wav+m.wav");
    CHECK(grouped({{"HDSDR_20260301_235955Z_518kHz_RF.wav", ten_seconds()},
                   {"HDSDR_20260302_000005Z_518kHz_RF.wav", ten_seconds()}}) ==
          "HDSDR_20260301_235955Z_518kHz_RF.wav+HDSDR_20260302_000005Z_518kHz_RF.wav");
}

TEST_CASE("parts without times are joined by the counter in their names") {
    const std::string wav = ten_seconds();
    CHECK(grouped({{"r10.wav", wav}, {"r9.wav", wav}, {"r12.wav", wav}}) == "r12.wav r9.wav+r10.wav");
    CHECK(grouped({{"r.wav", wav}, {"r_001.wav", wav}, {"r (1).wav", wav}}) == "r (1).wav r.wav+r_001.wav");
    CHECK(grouped({{"xaz", "\x80\x80"}, {"xba", "\x80\x80"}}) == "xaz+xba");
    CHECK(grouped({{"dover.wav", wav}, {"niton.wav", wav}}) == "dover.wav niton.wav");
    CHECK(grouped({{"r1.wav", ten_seconds(auxi(518000, 0))}, {"r2.wav", ten_seconds(auxi(518000, 50))}}) ==
          "r1.wav r2.wav");
}

TEST_CASE("parts that a header points to need not be named") {
    CHECK(grouped({{"one.wav", ten_seconds(auxi(518000, 0, "C:\\rec\\TWO.WAV"))},
                   {"two.wav", ten_seconds(auxi(518000, 0, "one.wav"))}},
                  {"one.wav"}) == "one.wav+two.wav");
    CHECK(grouped({{"one.wav", ten_seconds(auxi(518000, 0, "one.wav"))}}) == "one.wav");
    CHECK(grouped({{"one.wav", console_part("")},
                   {"two.wav", console_part("one.wav")},
                   {"last.wav", console_part("two.wav")},
                   {"other.wav", console_part("")}},
                  {"one.wav"}) == "one.wav+two.wav+last.wav");
}

TEST_CASE("the user decides over all that") {
    const MemoryFiles::Contents files{{"r1.wav", ten_seconds()}, {"r2.wav", ten_seconds()}};
    CHECK(grouped(files, {}, {.joining = playback::Joining::none}) == "r1.wav r2.wav");
    CHECK(grouped(files, {"r2.wav", "r1.wav"}, {.joining = playback::Joining::all}) == "r2.wav+r1.wav");
}

TEST_CASE("a SigMF pair plays once, and a bad file stands alone") {
    CHECK(grouped({{"s.sigmf-data", "\x80\x80"}, {"s.sigmf-meta", "{}"}}) == "s.sigmf-meta");
    CHECK(grouped({{"r1.wav", ten_seconds()}, {"r2.wav", ""}}, {"r1.wav", "r2.wav", "r3.wav"}) ==
          "r1.wav r2.wav r3.wav");
}

}  // namespace
}  // namespace navwatch::test
