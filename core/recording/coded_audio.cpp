#include "core/recording/coded_audio.hpp"

#include <string_view>

#include "core/recording/buffered_source.hpp"
#include "core/recording/riff.hpp"
#include "core/recording/wav.hpp"

namespace navwatch::recording {
namespace {

struct AudioMagic {
    std::size_t offset;
    std::string_view bytes;
    std::string_view format;
};

constexpr AudioMagic plain_audio_magics[] = {
    {8, "AIFF", "AIFF"}, {8, "AIFC", "AIFF"},           {0, "caff", "CAF"},          {0, ".snd", "AU"},
    {0, "RIFX", "WAV"},  {0, "riff\x2E\x91", "Wave64"}, {4, "ftyp", "MPEG-4 audio"}, {0, "\x1A\x45\xDF\xA3", "WebM"},
};

std::uint32_t big_endian_bits(std::string_view bytes, std::size_t offset, std::size_t count, int bits_each = 8) {
    std::uint32_t value = 0;
    for (std::size_t i = 0; i < count; ++i) value = value << bits_each | little_endian<std::uint8_t>(bytes, offset + i);
    return value;
}

struct Mp3Frame {
    unsigned rate_hz;
    unsigned bytes;
};

/// The header of a Layer III frame: ISO/IEC 11172-3, 2.4.2.3, and 13818-3 for the lower rates.
std::optional<Mp3Frame> mp3_frame_at(ByteSource& source, std::uint64_t offset) {
    constexpr unsigned rates_hz[] = {44100, 48000, 32000};
    constexpr unsigned mpeg1_kbps[] = {0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 0};
    constexpr unsigned mpeg2_kbps[] = {0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160, 0};
    const std::uint32_t word = big_endian_bits(read_bytes(source, offset, 4), 0, 4);
    const unsigned version = word >> 19 & 3;
    const unsigned rate_index = word >> 10 & 3;
    const unsigned kbps = (version == 3 ? mpeg1_kbps : mpeg2_kbps)[word >> 12 & 15];
    if (word >> 21 != 0x7FF || version == 1 || (word >> 17 & 3) != 1 || rate_index == 3 || kbps == 0)
        return std::nullopt;
    const unsigned rate_hz = rates_hz[rate_index] / (version == 3 ? 1 : version == 2 ? 2 : 4);
    return Mp3Frame{rate_hz, (version == 3 ? 144'000 : 72'000) * kbps / rate_hz + (word >> 9 & 1)};
}

/// Raw samples can open like one frame, but not like a chain of them.
std::optional<double> mp3_rate_hz(ByteSource& source, std::uint64_t offset) {
    constexpr int chain = 4;
    const std::optional<Mp3Frame> first = mp3_frame_at(source, offset);
    for (int i = 0; i < chain; ++i) {
        const std::optional<Mp3Frame> frame = mp3_frame_at(source, offset);
        if (!frame || frame->rate_hz != first->rate_hz) return std::nullopt;
        offset += frame->bytes;
    }
    return first->rate_hz;
}

std::optional<double> ogg_rate_hz(std::string_view head) {
    const std::size_t vorbis = head.find("\x01vorbis");
    if (vorbis != std::string_view::npos) return little_endian<std::uint32_t>(head, vorbis + 12);
    if (head.find("OpusHead") != std::string_view::npos) return 48000;
    return std::nullopt;
}

std::optional<CodedAudio> detect_coded_wav(ByteSource& source) {
    ChunkWalker walker(source);
    while (const std::optional<Chunk> chunk = walker.next()) {
        if (chunk->id == "fmt ") {
            const std::optional<double> rate_hz = coded_wav_rate_hz(read_bytes(source, chunk->offset, 26));
            return rate_hz ? std::optional(CodedAudio{"compressed WAV", rate_hz}) : std::nullopt;
        }
        if (chunk->id == "data" || (!source.size() && chunk->offset + chunk->bytes > BufferedSource::history_bytes / 2))
            break;
    }
    return std::nullopt;
}

}  // namespace

std::optional<CodedAudio> detect_coded_audio(ByteSource& source) {
    constexpr std::size_t head_bytes = 64;
    std::string head = read_bytes(source, 0, head_bytes);
    if (is_wav(head)) return detect_coded_wav(source);

    std::uint64_t start = 0;
    const bool tagged =
        head.size() == head_bytes && head.starts_with("ID3") && head[3] >= 2 && head[3] <= 4 && head[4] == 0;
    if (tagged) {
        start = 10 + big_endian_bits(head, 6, 4, 7);
        if (!source.size()) return CodedAudio{"MP3"};  // A tag with a picture is too long to come back from.
        head = read_bytes(source, start, head_bytes);
    }
    if (head.starts_with("fLaC")) return CodedAudio{"FLAC", big_endian_bits(head, 18, 3) >> 4};
    if (head.starts_with("OggS")) return CodedAudio{"Ogg", ogg_rate_hz(head)};
    if (const auto rate_hz = mp3_rate_hz(source, start); rate_hz || tagged) return CodedAudio{"MP3", rate_hz};
    for (const AudioMagic& magic : plain_audio_magics) {
        if (head.find(magic.bytes, magic.offset) == magic.offset) return CodedAudio{std::string(magic.format)};
    }
    return std::nullopt;
}

}  // namespace navwatch::recording
