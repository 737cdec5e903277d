#include <fmt/format.h>

#include "tests/core/recording/reading.hpp"

namespace navwatch::test {
namespace {

using namespace recording;

std::string sigmf_json(
    const std::string& global = R"("core:datatype": "ci16_le", "core:sample_rate": 48e3)",
    const std::string& captures =
        R"({"core:sample_start": 0, "core:frequency": 518000, "core:datetime": "2026-03-01T14:00:00.5Z"})") {
    return "{\n\"annotations\": [{\"core:frequency\": 1}],\n\"global\": {" + global + "},\n\"captures\": [" + captures +
           "]\n}\n";
}

ReadFile read_pair(const std::string& json, const std::string& data = sample_bytes(400)) {
    return read_file({{"a.sigmf-meta", json}, {"a.sigmf-data", data}}, "a.sigmf-meta");
}

TEST_CASE("SigMF: either file of a pair opens it, in any letter case") {
    const std::string name = GENERATE("Море 1.SIGMF-META", "Море 1.sigmf-data");
    const ReadFile file =
        read_file({{"Море 1.SIGMF-META", sigmf_json()}, {"Море 1.sigmf-data", sample_bytes(400)}}, name);
    CHECK(file.header.format == SampleFormat{Encoding::s16, 2});
    CHECK(file.header.sample_rate_hz == 48000);
    CHECK(file.header.center_hz == 518000);
    CHECK(file.header.start->unix_s == auxi_unix_s + 0.5);
    CHECK(file.bytes == sample_bytes(400));
}

TEST_CASE("SigMF: metadata reads the same however an editor saved it") {
    const std::string clean = sigmf_json();
    std::string crlf;
    for (const char c : clean) crlf += c == '\n' ? "\r\n" : std::string(1, c);
    const std::string latin1 =
        sigmf_json("\"core:author\": \"Andr\xE9\", \"core:datatype\": \"ci16_le\", \"core:sample_rate\": \"48000\"");
    for (const std::string& text :
         {crlf, latin1, "\xEF\xBB\xBF" + clean, "\xFF\xFE" + widened(crlf), widened(clean),
          "\xFE\xFF" + widened(clean, 2, true), widened(clean, 2, true), widened(clean, 4), clean + '\0'}) {
        const Header header = read_pair(text).header;
        CHECK(header.sample_rate_hz == 48000);
        CHECK(header.center_hz == 518000);
    }
}

TEST_CASE("SigMF: sample types") {
    const auto header_of = [](const std::string& type) {
        return read_pair(sigmf_json(R"("core:datatype": ")" + type + '"')).header;
    };
    CHECK(header_of("cu8").format == SampleFormat{Encoding::u8, 2});
    CHECK(header_of("cf64_be").format == SampleFormat{Encoding::f64, 2, ByteOrder::big});
    CHECK(header_of("ri32_le").format == SampleFormat{Encoding::s32, 1});
    CHECK(header_of("rf32_le").content == Content::audio);
    CHECK_THROWS_WITH(header_of("ci12_le"), mentions("\"ci12_le\""));
}

TEST_CASE("SigMF: each capture is a segment, without the bytes that are not samples") {
    const std::string json = sigmf_json(
        R"("core:datatype": "cu8", "core:dataset": "../b.bin", "core:trailing_bytes": 3, "core:offset": 100)",
        R"({"core:sample_start": 100, "core:frequency": 518e3, "core:header_bytes": 2},
                                           {"core:sample_start": 102, "core:header_bytes": 1},
                                           {"core:sample_start": 103, "core:frequency": 490e3},
                                           {"core:sample_start": 4000000000000000})");
    const ReadFile file = read_file({{"a.sigmf-meta", json}, {"b.bin", "--AAAA-BBCCCC---"}}, "a.sigmf-meta");
    REQUIRE(file.segments.size() == 3);
    CHECK(file.segments[0].bytes + file.segments[1].bytes == "AAAABB");
    CHECK(file.segments[1].header.center_hz == 518e3);
    CHECK(file.segments[2].bytes == "CCCC");
    CHECK(file.segments[2].header.center_hz == 490e3);
}

TEST_CASE("SigMF: an archive gives all its recordings, whatever their order and the length of their names") {
    const std::string stem = "b/" + std::string(120, 'b');
    const std::string archive = tar_member("a", "", '5') + tar_member("a/a.sigmf-data", sample_bytes(600)) +
                                tar_member("a/._a.sigmf-meta", "Mac") + tar_member("a/a.sigmf-meta", sigmf_json()) +
                                tar_member("pax", "99 path=" + stem + ".sigmf-meta\n", 'x') +
                                tar_member(stem, sigmf_json()) + tar_member("gnu", stem + ".sigmf-data", 'L') +
                                tar_member(stem, sample_bytes(40));
    const ReadFile file = read_one(archive + std::string(1024, '\0'), "a.sigmf");
    REQUIRE(file.segments.size() == 2);
    CHECK(file.segments[0].bytes == sample_bytes(600));
    CHECK(file.segments[1].bytes == sample_bytes(40));
    CHECK_THAT(read_one(archive.substr(0, archive.size() - 500), "a.sigmf").warnings, mentions("cut off"));
    CHECK_THROWS_WITH(read_one(archive.substr(0, 1100), "a.sigmf"), mentions("no .sigmf-meta"));
}

TEST_CASE("SigMF: faults are named") {
    CHECK_THROWS_WITH(read_one(sigmf_json(), "a.sigmf-meta"), mentions("\"a.sigmf-data\" must come with it"));
    CHECK_THROWS_WITH(read_pair(""), mentions("empty"));
    CHECK_THROWS_WITH(read_pair("{\n\"global\": {\n,}}"), mentions("not valid JSON at line 3"));
    CHECK_THROWS_WITH(read_pair("[1, 2]"), mentions("no core:datatype"));
    CHECK_THROWS_WITH(read_pair(sigmf_json(R"("core:datatype": "cu8", "core:sample_rate": "2,4")")),
                      mentions("core:sample_rate as \"2,4\""));
    CHECK_THROWS_WITH(read_pair(sigmf_json(R"("core:datatype": "cu8")", R"({"core:sample_start": -1})")),
                      mentions("not a count"));
    CHECK_THAT(read_pair(sigmf_json(R"("core:datatype": "cu8")", R"({"core:datetime": "01/03/2026"})")).warnings,
               mentions("01/03/2026"));
    CHECK_THAT(read_one(sample_bytes(400), "a.sigmf-data").header.gap, mentions(".sigmf-meta file is missing"));
}

TEST_CASE("SigMF: limits") {
    CHECK_THROWS_WITH(read_pair(std::string(100'000, '[')), mentions("nested more than 64"));
    CHECK_THROWS_WITH(read_pair(std::string((32 << 20) + 1, ' ')), mentions("32 MiB"));
    std::string captures = "{}";
    for (int i = 0; i < 100'000; ++i) captures += ",{}";
    CHECK_THROWS_WITH(read_pair(sigmf_json(R"("core:datatype": "cu8")", captures)), mentions("100000 captures"));
    std::string archive;
    for (int i = 0; i <= 10'000; ++i) archive += tar_member("a", "");
    CHECK_THROWS_WITH(read_one(archive, "a.sigmf"), mentions("10000 entries"));
}

}  // namespace
}  // namespace navwatch::test
