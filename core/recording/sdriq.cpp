#include "core/recording/sdriq.hpp"

#include <fmt/format.h>

#include "core/recording/buffered_source.hpp"
#include "core/recording/error.hpp"

namespace navwatch::recording {
namespace {

// SDRangel's sdrbase/dsp/filerecord.h.
constexpr std::size_t sdriq_center_at = 4;
constexpr std::size_t sdriq_start_at = 12;
constexpr std::size_t sdriq_bits_at = 20;
constexpr std::size_t sdriq_crc_at = 28;
constexpr std::size_t sdriq_header_bytes = 32;

/// That of zlib and Ethernet.
std::uint32_t crc32(std::string_view bytes) {
    std::uint32_t crc = 0xFFFFFFFF;
    for (const char byte : bytes) {
        crc ^= static_cast<std::uint8_t>(byte);
        for (int bit = 0; bit < 8; ++bit) crc = (crc >> 1) ^ (crc & 1 ? 0xEDB88320 : 0);
    }
    return ~crc;
}

/// Old versions count seconds and new ones milliseconds; the one would be 1973 where the other is the year 5138.
std::optional<Timestamp> sdriq_start(std::uint64_t count) {
    if (count == 0) return std::nullopt;
    return Timestamp{static_cast<double>(count) / (count < 100'000'000'000 ? 1 : 1000)};
}

}  // namespace

bool is_sdriq(std::string_view head) {
    return head.size() >= sdriq_header_bytes &&
           crc32(head.substr(0, sdriq_crc_at)) == little_endian<std::uint32_t>(head, sdriq_crc_at);
}

std::unique_ptr<Reader> open_sdriq(std::shared_ptr<ByteSource> source) {
    const std::string head = read_bytes(*source, 0, sdriq_header_bytes);
    if (head.size() < sdriq_header_bytes) throw Error("its SDRangel header is cut short");
    const auto bits = little_endian<std::uint32_t>(head, sdriq_bits_at);
    if (bits != 16 && bits != 24) {
        throw Error(fmt::format("its SDRangel header is damaged: it gives samples of {} bits, not 16 or 24", bits));
    }

    Header header{.container = Container::sdriq,
                  .title = "SDRangel",
                  .format = SampleFormat{bits == 16 ? Encoding::s16 : Encoding::s24_in_32, 2},
                  .content = Content::iq};
    const double rate_hz = little_endian<std::uint32_t>(head, 0);
    if (is_sdriq(head)) {
        header.sample_rate_hz = rate_hz;
        const auto center_hz = little_endian<std::uint64_t>(head, sdriq_center_at);
        if (center_hz > 0) header.center_hz = static_cast<double>(center_hz);
        header.start = sdriq_start(little_endian<std::uint64_t>(head, sdriq_start_at));
    } else {
        header.likely_rate_hz = rate_hz;
        header.gap = "its SDRangel header fails its CRC check";
    }
    auto reader = read_from(std::move(source), header, sdriq_header_bytes);
    if (!header.sample_rate_hz)
        reader->warn("The header fails its CRC check, so its rate, centre and time are not used.");
    return reader;
}

}  // namespace navwatch::recording
