#include "core/recording/wav.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "core/recording/auxi.hpp"
#include "core/recording/error.hpp"
#include "core/recording/kiwi_clock.hpp"
#include "core/recording/limits.hpp"
#include "core/recording/riff.hpp"

namespace navwatch::recording {
namespace {

// Format tags: RFC 2361, appendix A.
constexpr unsigned tag_pcm = 0x0001;
constexpr unsigned tag_float = 0x0003;
constexpr unsigned tag_extensible = 0xFFFE;
constexpr unsigned codec_tags[] = {0x0002, 0x0006, 0x0007, 0x0011, 0x0031, 0x0055};  // ADPCM, G.711, GSM, MP3.

/// How much of a file of many "data" chunks is looked at before playing it: about 3 s of a KiwiSDR's.
constexpr std::size_t surveyed_blocks = 64;

unsigned format_tag(std::string_view chunk) {
    const unsigned tag = little_endian<std::uint16_t>(chunk, 0);
    return tag == tag_extensible ? little_endian<std::uint16_t>(chunk, 24) : tag;
}

Encoding wav_encoding(unsigned tag, unsigned bytes) {
    constexpr Encoding integers[] = {Encoding::u8, Encoding::s16, Encoding::s24, Encoding::s32};
    if (tag == tag_pcm && bytes >= 1 && bytes <= 4) return integers[bytes - 1];
    if (tag == tag_float && (bytes == 4 || bytes == 8)) return bytes == 4 ? Encoding::f32 : Encoding::f64;
    if (tag != tag_pcm && tag != tag_float) throw Error(fmt::format("its WAV format, 0x{:04X}, is not supported", tag));
    throw Error(fmt::format("its WAV header gives samples of {} bits, which are not supported", 8 * bytes));
}

void read_format(std::string_view chunk, Header& header) {
    if (chunk.size() < 16) throw Error("its WAV header is cut short");
    const unsigned channels = little_endian<std::uint16_t>(chunk, 2);
    if (channels == 0) throw Error("its WAV header gives no channels");
    const unsigned frame_bytes = little_endian<std::uint16_t>(chunk, 12);
    unsigned value_bytes = (little_endian<std::uint16_t>(chunk, 14) + 7U) / 8;
    if (value_bytes == 3 && frame_bytes == 4 * channels) value_bytes = 4;  // 24 bits in a wider slot.
    header.format = SampleFormat{wav_encoding(format_tag(chunk), value_bytes), channels};
    header.sample_rate_hz = little_endian<std::uint32_t>(chunk, 4);
}

class WavReader : public Reader {
public:
    explicit WavReader(std::shared_ptr<BufferedSource> source) : source_(std::move(source)), walker_(*source_) {
        header_.container = Container::wav;
        header_.title = read_bytes(*source_, 0, 4) == "RIFF" ? "WAV" : "RF64 WAV";
        survey();
    }

    [[nodiscard]] const Header& header() const override { return header_; }
    [[nodiscard]] std::optional<std::uint64_t> total_bytes() const override { return total_bytes_; }

    std::size_t read(std::span<std::uint8_t> out) override {
        while (data_.bytes == 0) {
            if (!enter_next_data()) return 0;
        }
        const auto wanted = static_cast<std::size_t>(std::min<std::uint64_t>(out.size(), data_.bytes));
        const std::size_t count = source_->read(data_.offset, out.first(wanted));
        if (count == 0 && source_->size() && !data_.undeclared && data_.bytes < placeholder_bytes) {
            warn("The file is shorter than its header says: it was cut off, and is read as far as it goes.");
        }
        data_.offset += count;
        data_.bytes = count == 0 ? 0 : data_.bytes - count;
        return count;
    }

private:
    static constexpr std::uint64_t placeholder_bytes = std::uint64_t{1} << 60;

    bool enter_next_data() {
        std::optional<Chunk> chunk = walker_.next();
        while (chunk && chunk->id != "data") chunk = walker_.next();
        if (!chunk) return false;
        data_ = *chunk;
        if (data_.undeclared && source_->size() && !std::exchange(warned_of_size_, true)) {
            warn("The file is longer than its header says, and is read to its end.");
        }
        return true;
    }

    /// Reads the chunks around the samples. On a pipe it stops while the first samples can still be gone back to.
    void survey() {
        const std::optional<std::uint64_t> size = source_->size();
        ChunkWalker walker = walker_;
        KiwiClock clock;
        std::optional<std::uint64_t> first_sample;
        std::uint64_t bytes = 0;
        std::size_t blocks = 0;
        while (const std::optional<Chunk> chunk = walker.next()) {
            const std::uint64_t end = std::min(chunk->offset + chunk->bytes, size.value_or(UINT64_MAX));
            if (chunk->id != "data") {
                read_metadata(*chunk, clock, bytes);
                if (!first_sample) walker_ = walker;
            } else {
                first_sample = first_sample.value_or(chunk->offset);
                bytes += end - chunk->offset;
                ++blocks;
            }
            if (!first_sample) continue;
            if (!size && (end - *first_sample > BufferedSource::history_bytes / 2 || (header_.format && !is_kiwi_)))
                break;
            if (blocks == surveyed_blocks && !chunk->undeclared) {
                // The rest is taken to be laid out alike.
                if (size)
                    bytes += static_cast<std::uint64_t>(double(bytes) * double(*size - end) /
                                                        double(end - *first_sample + 1));
                break;
            }
        }
        check_found(first_sample.has_value());
        if (size) total_bytes_ = bytes;
        if (const auto rate_hz = clock.sample_rate_hz(*header_.sample_rate_hz)) {
            header_.sample_rate_hz = rate_hz;
            header_.rate_measured = true;
        }
    }

    void read_metadata(const Chunk& chunk, KiwiClock& clock, std::uint64_t bytes_before) {
        if (chunk.id == "LIST") read_comments(chunk);
        if (chunk.id != "fmt " && chunk.id != "auxi" && chunk.id != "kiwi") return;
        if (chunk.bytes > limits::header_chunk_bytes) {
            throw Error(fmt::format("its \"{}\" chunk claims {} bytes; the limit is {} MiB", chunk.id, chunk.bytes,
                                    limits::header_chunk_bytes >> 20));
        }
        const std::string content = read_bytes(*source_, chunk.offset, static_cast<std::size_t>(chunk.bytes));
        if (chunk.id == "fmt ") read_format(content, header_);
        if (chunk.id == "auxi") read_auxi(content, header_);
        if (chunk.id == "kiwi" && header_.format) {
            is_kiwi_ = true;
            header_.title = "KiwiSDR WAV";
            if (header_.format->channels == 2) header_.content = Content::iq;
            clock.add_stamp(content,
                            static_cast<double>(bytes_before) / static_cast<double>(header_.format->frame_bytes()));
        }
    }

    void read_comments(const Chunk& list) {
        constexpr std::uint64_t searched_bytes = 4096;
        const auto count = static_cast<std::size_t>(std::min(list.bytes, searched_bytes));
        if (read_bytes(*source_, list.offset, count).find(simulated_mark) == std::string::npos) return;
        header_.simulated = true;
        if (header_.start) header_.start->zone_known = true;
    }

    void check_found(bool has_data) const {
        if (!header_.format && has_data && !source_->size()) {
            throw Error("its WAV format does not come before its samples, so it cannot be read from a pipe");
        }
        if (!header_.format) throw Error("its WAV header is cut short or damaged: there is no \"fmt\" chunk");
        if (!has_data) throw Error("it holds no samples: the WAV file has no \"data\" chunk");
    }

    std::shared_ptr<BufferedSource> source_;
    ChunkWalker walker_;
    Header header_;
    std::optional<std::uint64_t> total_bytes_;
    Chunk data_;  ///< What is left of the present one.
    bool is_kiwi_ = false;
    bool warned_of_size_ = false;
};

}  // namespace

std::unique_ptr<Reader> open_wav(std::shared_ptr<BufferedSource> source) {
    return std::make_unique<WavReader>(std::move(source));
}

std::optional<double> coded_wav_rate_hz(std::string_view format_chunk) {
    if (std::count(std::begin(codec_tags), std::end(codec_tags), format_tag(format_chunk)) == 0) return std::nullopt;
    return little_endian<std::uint32_t>(format_chunk, 4);
}

}  // namespace navwatch::recording
