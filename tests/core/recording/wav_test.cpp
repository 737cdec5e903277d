#include "core/recording/wav.hpp"

#include "tests/core/recording/reading.hpp"
#include "tests/support/files.hpp"

namespace navwatch::test {
namespace {

using namespace recording;

/// A header, then gigabytes that are not stored, then a tail.
class HugeSource : public ByteSource {
public:
    HugeSource(std::string head, std::uint64_t gap_bytes, std::string tail)
        : head_(std::move(head)), tail_(std::move(tail)), tail_at_(head_.size() + gap_bytes) {}

    [[nodiscard]] std::optional<std::uint64_t> size() const override { return tail_at_ + tail_.size(); }

    std::size_t read(std::uint64_t offset, std::span<std::uint8_t> out) override {
        for (std::uint8_t& byte : out) {
            byte = offset < head_.size() ? head_[offset] : offset >= tail_at_ ? tail_.at(offset - tail_at_) : 0;
            ++offset;
        }
        return out.size();
    }

private:
    std::string head_;
    std::string tail_;
    std::uint64_t tail_at_;
};

std::string kiwi_blocks(double rate_hz, double first_s, int count) {
    std::string blocks;
    for (int i = 0; i < count; ++i) {
        const double week_s = i == 0 ? 0 : std::fmod(first_s + i * 512 / rate_hz, 604800);
        const auto whole_s = static_cast<std::uint32_t>(week_s);
        blocks += chunk("kiwi", u16(0) + u32(whole_s) + u32(std::lround((week_s - whole_s) * 1e9)));
        blocks += chunk("data", sample_bytes(2048));
    }
    return blocks;
}

TEST_CASE("WAV: every sample size, plain or extensible") {
    const auto [tag, bits, encoding] = GENERATE(table<unsigned, unsigned, Encoding>({{1, 8, Encoding::u8},
                                                                                     {1, 16, Encoding::s16},
                                                                                     {1, 24, Encoding::s24},
                                                                                     {1, 32, Encoding::s32},
                                                                                     {3, 32, Encoding::f32},
                                                                                     {3, 64, Encoding::f64}}));
    const std::string extensible =
        format_fields(0xFFFE, 2, 48000, bits) + u16(22) + u16(bits) + u32(3) + u16(tag) + std::string(14, 'x');
    for (const std::string& fields : {format_fields(tag, 2, 48000, bits), extensible}) {
        const ReadFile file = read_one(riff(chunk("fmt ", fields) + chunk("data", sample_bytes(96))));
        CHECK(file.header.format == SampleFormat{encoding, 2});
        CHECK(file.header.sample_rate_hz == 48000);
        CHECK(file.bytes == sample_bytes(96));
        CHECK(file.warnings.empty());
    }
}

TEST_CASE("WAV: awkward layouts give the same samples, from a file and from a pipe") {
    const std::string samples = sample_bytes(4000);
    const std::string data = chunk("data", samples);
    const std::string ds64 =
        chunk("ds64", bytes_of<std::uint64_t>(0) + bytes_of<std::uint64_t>(4000) + std::string(12, '\0'));
    const std::map<std::string, std::string> layouts{
        {"JUNK first", riff(chunk("JUNK", std::string(28, '\0')) + pcm_format() + data)},
        {"megabytes of JUNK", riff(chunk("JUNK", std::string(5 << 20, '\0')) + pcm_format() + data)},
        {"odd chunk", riff(pcm_format() + chunk("LIST", "odd") + data)},
        {"odd chunk padded with a blank", riff(pcm_format() + "LIST" + u32(3) + "odd " + data)},
        {"odd chunk unpadded", riff(pcm_format() + "LIST" + u32(3) + "odd" + data)},
        {"chunk after the samples", riff(pcm_format() + data + chunk("id3 ", "a title"))},
        {"format after the samples", riff(data + pcm_format())},
        {"two data chunks",
         riff(pcm_format() + chunk("data", samples.substr(0, 1000)) + chunk("data", samples.substr(1000)))},
        {"sizes of zero", "RIFF" + u32(0) + "WAVE" + pcm_format() + "data" + u32(0) + samples},
        {"sizes of -1", "RIFF" + u32(-1) + "WAVE" + pcm_format() + "data" + u32(-1) + samples},
        {"stale size", riff(pcm_format() + "data" + u32(1000) + samples)},
        {"RF64", "RF64" + u32(-1) + "WAVE" + ds64 + pcm_format() + "data" + u32(-1) + samples + chunk("LIST", "tail")},
    };
    for (const auto& [layout, bytes] : layouts) {
        CAPTURE(layout);
        const ReadFile file = read_one(bytes);
        CHECK(file.bytes == samples);
        CHECK(file.total_bytes == samples.size());
        CHECK(read_one(bytes, "-").bytes == samples);
    }
}

TEST_CASE("WAV: samples that spell a name are not taken for a chunk") {
    const std::string samples = "zyxwzyxw" + sample_bytes(100);
    CHECK(read_one(riff(pcm_format(2, 12000, 8) + "data" + u32(0) + samples)).bytes == samples);
}

TEST_CASE("WAV: the pad after an odd number of samples is not a sample") {
    CHECK(read_one(riff(pcm_format(1, 8000, 8) + chunk("data", sample_bytes(99)) + chunk("note", "x"))).bytes ==
          sample_bytes(99));
}

TEST_CASE("WAV: a size that lies is reported") {
    CHECK_THAT(read_one(riff(pcm_format() + "data" + u32(8000) + sample_bytes(4000))).warnings, mentions("cut off"));
    CHECK_THAT(read_one(riff(pcm_format() + "data" + u32(0) + sample_bytes(4000))).warnings, mentions("longer"));
}

TEST_CASE("WAV: past 4 GiB, whether wrapped or RF64, the length and a chunk after the samples are found") {
    const std::uint64_t bytes = (std::uint64_t{8} << 30) + 4000;
    const std::string ds64 = chunk("ds64", bytes_of(bytes) + bytes_of(bytes) + std::string(12, '\0'));
    for (const std::string& head : {riff(pcm_format() + "data" + u32(bytes)),
                                    "RF64" + u32(-1) + "WAVE" + ds64 + pcm_format() + "data" + u32(-1)}) {
        const auto reader =
            open_wav(std::make_shared<BufferedSource>(std::make_shared<HugeSource>(head, bytes, auxi(518000))));
        CHECK(reader->total_bytes() == bytes);
        CHECK(reader->header().center_hz == 518000);
    }
}

TEST_CASE("WAV: binary auxi of either size") {
    const std::string data = chunk("data", sample_bytes(8));
    const Header full = read_one(riff(pcm_format() + auxi(500000, 7, "D:\\sdr\\next.wav") + data)).header;
    CHECK(full.center_hz == 500000);
    CHECK(full.start->unix_s == auxi_unix_s + 7);
    CHECK_FALSE(full.start->zone_known);
    CHECK(full.next_part == "next.wav");

    const Header brief = read_one(riff(pcm_format() + auxi(490000, 0, "", 64) + data)).header;
    CHECK(brief.center_hz == 490000);
    CHECK(brief.next_part.empty());

    const Header blank = read_one(riff(pcm_format() + chunk("auxi", std::string(164, '\0')) + data)).header;
    CHECK_FALSE(blank.center_hz);
    CHECK_FALSE(blank.start);
    CHECK_FALSE(read_one(riff(pcm_format() + chunk("auxi", sample_bytes(164)) + data)).header.center_hz);
}

TEST_CASE("WAV: XML auxi in any encoding") {
    const std::string xml =
        "<?xml version='1.0'?>\r\n<SDR-XML-Root><Definition XRadioCenterFreq=\"1\" RadioCenterFreq = '518000'\n"
        "CurrentTimeUTC=\"01-03-2026 14:00:00\" PreviousFile=\"R&amp;D.wav\"/></SDR-XML-Root>";
    for (const std::string& text : {xml, widened(xml + '\0'), "\xFF\xFE" + widened(xml)}) {
        const Header header =
            read_one(riff(pcm_format() + chunk("auxi", text) + chunk("data", sample_bytes(8)))).header;
        CHECK(header.center_hz == 518000);
        CHECK(header.start->unix_s == auxi_unix_s);
        CHECK(header.previous_part == "R&D.wav");
    }
}

TEST_CASE("WAV: a real SDR Console auxi", "[shared]") {
    const std::string xml = widened(read_text(shared_path("recordings/sdr-console-auxi.xml")));
    const Header header = read_one(riff(pcm_format() + chunk("auxi", xml) + chunk("data", sample_bytes(8)))).header;
    CHECK(header.center_hz == 162550000);
    CHECK(header.start->unix_s == 1579485024);
}

TEST_CASE("WAV: KiwiSDR's blocks all play, at the true rate, across the end of the GPS week") {
    const std::string name = GENERATE("a.wav", "-");
    const ReadFile file = read_one(riff(pcm_format(2, 12001) + kiwi_blocks(12001.135, 604799, 100)), name);
    CHECK(file.bytes.size() == 100 * 2048);
    CHECK(*file.header.sample_rate_hz == Approx(12001.135).margin(0.001).epsilon(0));
    CHECK(file.header.content == Content::iq);
}

TEST_CASE("WAV: a KiwiSDR without GNSS keeps the header's rate") {
    const std::string block = chunk("kiwi", std::string(10, '\0')) + chunk("data", sample_bytes(2048));
    CHECK(read_one(riff(pcm_format(2, 12001) + block + block + block)).header.sample_rate_hz == 12001);
}

TEST_CASE("WAV: a real KiwiSDR file", "[shared]") {
    const ReadFile file = read_one(read_text(shared_path("recordings/20200813T065220Z_77500_iq.wav")));
    CHECK(file.bytes.size() == 696 * 2048);
    CHECK(*file.total_bytes == Approx(696 * 2048).epsilon(0.001));
    CHECK(*file.header.sample_rate_hz == Approx(512 / 0.042662805).margin(0.01).epsilon(0));
}

TEST_CASE("WAV: a broken header is refused with its cause") {
    const std::string data = chunk("data", sample_bytes(8));
    CHECK_THROWS_WITH(read_one(riff(pcm_format()).substr(0, 26)), mentions("cut short"));
    CHECK_THROWS_WITH(read_one(riff(data)), mentions("no \"fmt\" chunk"));
    CHECK_THROWS_WITH(read_one(riff(pcm_format())), mentions("no samples"));
    CHECK_THROWS_WITH(read_one(riff(pcm_format(0) + data)), mentions("no channels"));
    CHECK_THROWS_WITH(read_one(riff(pcm_format(2, 8000, 48) + data)), mentions("48 bits"));
    CHECK_THROWS_WITH(read_one(riff(chunk("fmt ", format_fields(0x2000, 2, 8000, 16)) + data)), mentions("0x2000"));
    CHECK_THROWS_WITH(read_one(riff(chunk("data", sample_bytes(1 << 20)) + pcm_format()), "-"), mentions("pipe"));
    CHECK_THROWS_WITH(read_one(sample_bytes(100)), mentions("not a WAV file"));
}

TEST_CASE("WAV: limits") {
    CHECK_THROWS_WITH(read_one(riff(pcm_format() + "auxi" + u32(0x7FFFFFFF))), mentions("limit is 1 MiB"));
    std::string junk;
    for (int i = 0; i <= 10'000; ++i) junk += chunk("JUNK", "");
    CHECK_THROWS_WITH(read_one(riff(junk + pcm_format() + chunk("data", sample_bytes(8)))),
                      mentions("10000 WAV chunks"));
}

}  // namespace
}  // namespace navwatch::test
