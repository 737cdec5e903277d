#include "core/recording/writer.hpp"

#include "core/recording/buffered_source.hpp"
#include "core/recording/tar.hpp"
#include "core/recording/unpack.hpp"
#include "tests/core/recording/reading.hpp"

namespace navwatch::recording {
namespace {

const SignalFacts written_facts{{Encoding::s16, 2}, 48'000, 518'000, 1'772'373'600, "NAVTEX on 518 kHz"};

TEST_CASE("samples come back from every raw format, and integers clip") {
    const std::vector<dsp::Sample> samples{{0.5F, -0.25F}, {-0.9F, 0.01F}, {3, -3}};
    for (const RawFormat& raw : raw_formats) {
        INFO(raw.name);
        std::string bytes;
        const bool floats = raw.format.encoding == Encoding::f32;
        CHECK(pack(samples, raw.format, bytes) == (floats ? 0 : raw.format.channels));
        std::vector<dsp::Sample> back(samples.size());
        SampleHealth health;
        unpack(std::vector<std::uint8_t>(bytes.begin(), bytes.end()), raw.format, back, health);
        const double step = raw.format.value_bytes() == 1 ? 0x1p-7 : 0x1p-15;
        CHECK(back[1].real() == Approx(-0.9).margin(step / 2));
        CHECK(back[0].imag() == Approx(raw.format.channels == 2 ? -0.25 : 0).margin(step / 2));
        CHECK(back[2].real() == Approx(floats ? 3 : 1).margin(step));
    }
}

TEST_CASE("every kind of file that is written says what it holds, and that it is simulated") {
    const std::string samples = test::sample_bytes(4000);
    const SignalFacts& facts = written_facts;
    for (const test::ReadFile& file : {
             test::read_one(wav_header(facts, 1000) + samples),
             test::read_one(wav_header(facts, std::nullopt) + samples, "-"),
             test::read_one(sigmf_archive_header(facts, 1000) + samples + sigmf_archive_trailer(facts, 1000),
                            "a.sigmf"),
             test::read_file({{"a.sigmf-meta", sigmf_metadata(facts)}, {"a.sigmf-data", samples}}, "a.sigmf-data"),
             test::read_file(
                 {{"b.cs16.sigmf-meta", sigmf_metadata(facts, "a.cs16")}, {"b.cs16", samples}, {"a.cs16", "other"}},
                 "b.cs16"),
         }) {
        CHECK(file.header.simulated);
        CHECK(file.header.format == facts.format);
        CHECK(file.header.sample_rate_hz == 48'000);
        CHECK(file.header.center_hz == 518'000);
        CHECK(file.header.start.value().unix_s == facts.start_unix_s);
        CHECK(file.header.start.value().zone_known);
        CHECK(file.warnings.empty());
        CHECK(file.bytes == samples);
    }
}

TEST_CASE("beyond 4 GiB a WAV file is RF64, with a header of the same size") {
    constexpr std::uint64_t frames = std::uint64_t{3} << 30;
    const std::string header = wav_header(written_facts, frames);
    CHECK(header.size() == wav_header(written_facts, 1).size());
    CHECK(header.substr(0, 16) == "RF64\xFF\xFF\xFF\xFFWAVEds64");
    CHECK(little_endian<std::uint64_t>(header, 20) == header.size() - 8 + 4 * frames);
    CHECK(little_endian<std::uint64_t>(header, 28) == 4 * frames);
    CHECK(little_endian<std::uint64_t>(header, 36) == frames);
    CHECK(test::read_one(header + test::sample_bytes(8)).header.title == "RF64 WAV");
}

TEST_CASE("an archive states a size beyond the 8 GiB of octal") {
    test::MemorySource source(sigmf_archive_header(written_facts, std::uint64_t{3} << 30), test::Access::file);
    CHECK(list_tar(source).at(1).bytes == std::uint64_t{12} << 30);
}

}  // namespace
}  // namespace navwatch::recording
