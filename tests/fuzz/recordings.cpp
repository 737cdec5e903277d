#include <fmt/format.h>

#include "core/playback/player.hpp"
#include "core/playback/playlist.hpp"
#include "tests/core/recording/fixtures.hpp"
#include "tests/fuzz/targets.hpp"

namespace navwatch::fuzz {
namespace {

constexpr std::string_view next_part = "\n--\n";

/// The input is a folder: names and contents by turns.
void play_folder(std::string_view input) {
    const std::vector<std::string> parts = split(input, next_part);
    test::MemoryFiles files({});
    for (std::size_t at = 0; at + 1 < parts.size() && at < 8; at += 2) files.contents[parts[at]] = parts[at + 1];
    files.decoded = {8000, 1, std::make_shared<test::MemorySource>("")};
    const playback::Options options{.channels = {{System::navtex, 1000}}};
    for (const playback::Recording& recording : make_playlist(files, files.neighbours(""), options)) {
        may_refuse<recording::Error>([&] {
            playback::Player player(files, recording, options);
            for (int step = 0; step < 20 && player.step(); ++step) player.take_notes();
        });
    }
}

std::string folder_of(std::initializer_list<std::string> parts) {
    return fmt::format("{}", fmt::join(parts, next_part));
}

}  // namespace

std::vector<Target> recording_targets() {
    using namespace test;
    const std::string data = chunk("data", std::string(32, '\x11'));
    const std::string stamp = chunk("kiwi", u16(0) + u32(1000) + u32(0));
    const std::string xml = R"(<?xml?><SDR-XML-Root><Definition RadioCenterFreq="1000" UTCSeconds="1772373600" )"
                            R"(CurrentTimeUTC="01-03-2026 14:00:00" FirstFile="a.wav"/></SDR-XML-Root>)";
    const std::string meta =
        R"({"global": {"core:datatype": "ci16_le", "core:sample_rate": 8e3, "core:trailing_bytes": 0},
        "captures": [{"core:sample_start": 0, "core:frequency": 0, "core:datetime": "2026-03-01T14:00:00Z"},
                     {"core:sample_start": 2, "core:header_bytes": 4}]})";
    const std::string ds64 =
        chunk("ds64", bytes_of<std::uint64_t>(100) + bytes_of<std::uint64_t>(32) + std::string(12, '\0'));
    return {{"recordings",
             play_folder,
             {folder_of({"a.wav", riff(pcm_format() + auxi(0, 0, "b.wav") + data), "b.wav", riff(pcm_format() + data)}),
              folder_of({"-", riff(chunk("fmt ", format_fields(3, 1, 8000, 32)) + chunk("auxi", widened(xml)) + data)}),
              folder_of({"20260301T140000Z_500_iq.wav", riff(pcm_format() + stamp + data + stamp + data)}),
              folder_of({"a.wav", "RF64" + u32(~0U) + "WAVE" + ds64 + pcm_format() + data}),
              folder_of({"a.sigmf-meta", meta, "a.sigmf-data", data}),
              folder_of({"a.sigmf", tar_member("a.sigmf-meta", meta) + tar_member("a.sigmf-data", data)}),
              folder_of({"a.sdriq", u32(8000) + std::string(16, '\0') + u32(16) + u32(0) + u32(0) + data}),
              folder_of({"gqrx_20260301_140000_500_8000_fc.raw", data})}}};
}

}  // namespace navwatch::fuzz
