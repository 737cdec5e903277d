#include "core/dsp/random.hpp"
#include "core/recording/raw.hpp"
#include "tests/core/recording/reading.hpp"

namespace navwatch::test {
namespace {

using namespace recording;

/// The checksums in the tests are zlib's.
std::string sdriq(std::uint64_t start, unsigned bits, std::uint32_t crc) {
    return u32(48000) + bytes_of<std::uint64_t>(518000) + bytes_of(start) + u32(bits) + u32(0) + u32(crc) +
           sample_bytes(64);
}

/// A tone in noise.
template <typename Value>
std::string raw_samples(unsigned channels, float zero, float full_scale) {
    dsp::Random random(1);
    std::vector<Value> values;
    for (int i = 0; i < 8000; ++i) {
        const dsp::Sample x = full_scale * (0.2F * dsp::phasor(0.09 * i) + 0.05F * random.gaussian());
        values.push_back(static_cast<Value>(zero + x.real()));
        if (channels == 2) values.push_back(static_cast<Value>(zero + x.imag()));
    }
    return bytes_of(values);
}

std::optional<CodedAudio> detect(const std::string& bytes) {
    MemorySource source(bytes);
    return detect_coded_audio(source);
}

TEST_CASE("SDRangel: both sample sizes and both clocks, whatever the file is called") {
    const ReadFile recent = read_one(sdriq(1772373600250, 16, 0x86b32164), "-");
    CHECK(recent.header.format == SampleFormat{Encoding::s16, 2});
    CHECK(recent.header.sample_rate_hz == 48000);
    CHECK(recent.header.center_hz == 518000);
    CHECK(recent.header.start->unix_s == 1772373600.25);
    CHECK(recent.bytes == sample_bytes(64));

    const Header old = read_one(sdriq(1772373600, 24, 0x4f4a9561), "a.sdriq").header;
    CHECK(old.format == SampleFormat{Encoding::s24_in_32, 2});
    CHECK(old.start->unix_s == 1772373600);
}

TEST_CASE("SDRangel: a damaged header is not believed") {
    const Header header = read_one(sdriq(0, 16, 1), "a.sdriq").header;
    CHECK_FALSE(header.sample_rate_hz);
    CHECK_FALSE(header.center_hz);
    CHECK(header.likely_rate_hz == 48000);
    CHECK_THROWS_WITH(read_one(sdriq(0, 17, 1), "a.sdriq"), mentions("17 bits"));
    CHECK_THROWS_WITH(read_one(sample_bytes(20), "a.sdriq"), mentions("cut short"));
}

TEST_CASE("the format of raw samples is guessed from their look") {
    const auto guess = [](const std::string& bytes) { return raw_format_name(guess_raw_format(bytes)); };
    CHECK(guess(raw_samples<std::uint8_t>(2, 128, 128)) == "cu8");
    CHECK(guess(raw_samples<std::int8_t>(2, 0, 128)) == "cs8");
    CHECK(guess(raw_samples<std::int16_t>(2, 0, 32768)) == "cs16");
    CHECK(guess(raw_samples<std::int16_t>(2, 0, 300)) == "cs16");
    CHECK(guess(raw_samples<float>(2, 0, 1)) == "cf32");
    CHECK(guess(raw_samples<std::int16_t>(1, 0, 32768)) == "s16");
    CHECK(guess(raw_samples<float>(1, 0, 1)) == "f32");
}

TEST_CASE("what is not a recording is called what it is") {
    CHECK_THROWS_WITH(read_one("", "a.cu8"), mentions("empty"));
    CHECK_THROWS_WITH(read_one("ZCZC EE39\n", "a.txt"), mentions("text"));
    CHECK_THROWS_WITH(read_one("PK\x03\x04" + sample_bytes(99), "a.zip"), mentions("unpack it first"));
    CHECK(read_one("~}~~|}~~", "quiet.cu8").bytes == "~}~~|}~~");
}

TEST_CASE("coded audio is told from its content, with its rate") {
    const std::string mp3_frame = "\xFF\xFB\x94\xC4" + std::string(380, '\0');  // 128 kbit/s at 48 kHz.
    const std::string mp3 = mp3_frame + mp3_frame + mp3_frame + mp3_frame;
    CHECK(detect(mp3)->sample_rate_hz == 48000);
    CHECK(detect("ID3\x03" + std::string(4, '\0') + "\x01\x02" + std::string(130, '\0') + mp3)->sample_rate_hz ==
          48000);
    CHECK_FALSE(detect(mp3_frame + sample_bytes(2000)));
    CHECK(detect("fLaC" + std::string(14, '\0') + "\x0A\xC4\x42")->sample_rate_hz == 44100);
    CHECK(detect("OggS" + std::string(24, '\0') + "\x01vorbis" + u32(0) + '\1' + u32(11025))->sample_rate_hz == 11025);
    CHECK(detect(riff(chunk("fmt ", format_fields(7, 1, 8000, 8))))->format == "compressed WAV");
    CHECK_FALSE(detect(riff(pcm_format())));
}

TEST_CASE("damaged files are read or refused, and nothing else") {
    const std::string originals[] = {riff(chunk("JUNK", "odd") + pcm_format() + auxi(518000, 0, "b.wav") +
                                          chunk("kiwi", sample_bytes(10)) + chunk("data", sample_bytes(64))),
                                     "RF64" + u32(-1) + "WAVE" + chunk("ds64", sample_bytes(28)) + pcm_format() +
                                         chunk("auxi", widened("<a UTCSeconds='1' FirstFile='&lt;'>")) + "data" +
                                         u32(-1) + sample_bytes(64),
                                     sdriq(1772373600, 24, 0x4f4a9561)};
    dsp::Random random(2);
    int read = 0;
    int refused = 0;
    for (int trial = 0; trial < 3000; ++trial) {
        std::string bytes = originals[trial % 3];
        for (int i = 0; i < 3; ++i) bytes[random.below(bytes.size())] = static_cast<char>(random.bits());
        if (trial % 5 == 0) bytes.resize(random.below(bytes.size()));
        try {
            const ReadFile file = read_one(bytes, trial % 50 == 0 ? "-" : "a.sdriq");
            REQUIRE(file.bytes.size() <= bytes.size());
            ++read;
        } catch (const Error&) {
            ++refused;
        }
    }
    CHECK(read > 500);
    CHECK(refused > 100);
}

}  // namespace
}  // namespace navwatch::test
