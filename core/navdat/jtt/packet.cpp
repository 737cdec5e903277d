#include "core/navdat/jtt/packet.hpp"

#include <algorithm>

namespace navwatch::navdat::jtt {
namespace {

constexpr std::uint8_t padded_flag = 0x08;  ///< In the header's second byte.
constexpr std::uint8_t segment_version = 1;
constexpr std::size_t segment_mark_bytes = 4;
constexpr std::size_t bytes_before_data = 45;
constexpr std::size_t bytes_after_data = 14;

void put_crc32(fec::Bytes& bytes, std::size_t from) {
    put(bytes, fec::crc32(ByteView(bytes).subspan(from)), 4);
}

/// The number, its inverse, and their CRC.
void put_guarded(fec::Bytes& bytes, unsigned number) {
    put(bytes, number, 2);
    put(bytes, ~number, 2);
    put_crc32(bytes, bytes.size() - 4);
}

/// Table C.2. The version and the reserved field belong to the sender, but the checks cover them.
fec::Bytes segment_bytes(const Segment& segment, std::uint8_t version = segment_version, std::uint32_t reserved = 0) {
    const Label& label = segment.label;
    fec::Bytes identity{version, label.is_text, static_cast<std::uint8_t>(label.letter)};
    put(identity, label.month << 14 | label.day << 9 | label.number, 2);

    fec::Bytes bytes(segment_mark_bytes);
    put(bytes, identity);
    put(bytes, 0xFFFFFF, 3);
    for (const std::uint8_t byte : identity) bytes.push_back(~byte);
    put(bytes, fec::crc32(identity), 4);
    put_guarded(bytes, label.segments);
    put_guarded(bytes, segment.index);
    put(bytes, reserved, 4);
    put_crc32(bytes, segment_mark_bytes);
    put(bytes, segment.data);
    put_crc32(bytes, bytes_before_data);
    put_crc32(bytes, 0);
    put(bytes, segment.broadcast_count, 2);
    put(bytes, 0xFFFFFFFF, 4);
    return bytes;
}

std::optional<Segment> parse_segment(ByteView bytes) {
    if (bytes.size() <= bytes_before_data + bytes_after_data) return std::nullopt;
    const auto field = [&](std::size_t from) { return static_cast<int>(number_in(bytes.subspan(from, 2))); };
    const ByteView data = bytes.first(bytes.size() - bytes_after_data).subspan(bytes_before_data);
    const int id = field(7);
    Segment segment{
        .label = {bytes[5] != 0, static_cast<char>(bytes[6]), id >> 14, (id >> 9) & 31, id & 511, field(21)},
        .index = field(29),
        .broadcast_count = field(bytes.size() - 6),
        .data = {data.begin(), data.end()}};
    // Writing it again tries every mark, inverse and CRC at once.
    const fec::Bytes again = segment_bytes(segment, bytes[4], number_in(bytes.subspan(37, 4)));
    if (!std::equal(again.begin(), again.end(), bytes.begin())) return std::nullopt;
    if (segment.index < 1 || segment.index > segment.label.segments) return std::nullopt;
    return segment;
}

fec::Bytes with_packet_crc(fec::Bytes bytes, const Conventions& conventions) {
    put(bytes, conventions.crc16().of_bytes(bytes), 2);
    return bytes;
}

}  // namespace

fec::Bytes packet_of(const Segment& segment, bool toggle, unsigned continuity, const Conventions& conventions) {
    fec::Bits header;
    fec::append(header, !segment.label.is_text, 1);
    fec::append(header, toggle, 1);
    fec::append(header, segment.index == 1, 1);
    fec::append(header, segment.index == segment.label.segments, 1);
    fec::append(header, 0, 8 + 1);  // The packet ID, and not padded.
    fec::append(header, continuity, 3);
    fec::Bytes bytes = fec::pack(header);
    put(bytes, segment_bytes(segment));
    return with_packet_crc(std::move(bytes), conventions);
}

fec::Bytes idle_packet(std::size_t size, const Conventions& conventions) {
    fec::Bytes bytes{0x3F, 0xF0 | padded_flag};  // First and last, with ID 255: it leaves ID 0's count alone.
    bytes.resize(size - 2);
    return with_packet_crc(std::move(bytes), conventions);
}

bool packet_crc_holds(ByteView packet, const Conventions& conventions) {
    return packet.size() >= 6 &&
           conventions.crc16().of_bytes(packet.first(packet.size() - 2)) == number_in(packet.last(2));
}

std::optional<Segment> segment_in(ByteView packet, const Conventions& conventions) {
    if (!packet_crc_holds(packet, conventions)) return std::nullopt;
    const ByteView data = packet.subspan(2, packet.size() - 4);
    if ((packet[1] & padded_flag) == 0) return parse_segment(data);
    const std::size_t useful = number_in(data.first(2));
    return useful <= data.size() - 2 ? parse_segment(data.subspan(2, useful)) : std::nullopt;
}

}  // namespace navwatch::navdat::jtt
