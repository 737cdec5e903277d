#include "core/navdat/packet.hpp"

namespace navwatch::navdat {
namespace {

constexpr std::size_t identity_digits = 9;
constexpr std::size_t area_characters = 64;

std::size_t uncounted_bytes(const Conventions& conventions) {
    return conventions.packet_length == PacketLength::whole ? 0 : packet_overhead_bytes;
}

void append_address(fec::Bits& bits, const NavdatAddress& address) {
    fec::append(bits, address.audience, 2);
    std::string text = address.audience == NavdatAudience::all_ships ? "" : address.text;
    if (address.audience == NavdatAudience::area) {
        text.resize(area_characters, ' ');
        for (const char character : text) fec::append(bits, character, 8);
    } else {
        text.resize(identity_digits, '0');
        for (const char digit : text) fec::append(bits, digit - '0', 4);
    }
}

/// Whatever is not a digit, or not printable, is read as a question mark.
NavdatAddress read_address(fec::BitReader& reader) {
    NavdatAddress address{.audience = reader.read<NavdatAudience>(2)};
    if (address.audience == NavdatAudience::area) {
        while (address.text.size() < area_characters) {
            const int code = reader.read(8);
            address.text += code >= ' ' && code <= '~' ? static_cast<char>(code) : '?';
        }
    } else {
        while (address.text.size() < identity_digits) address.text += "0123456789??????"[reader.read(4)];
    }
    if (address.audience == NavdatAudience::all_ships) address.text.clear();
    return address;
}

}  // namespace

fec::Bytes packet_bytes(const Packet& packet, const Conventions& conventions) {
    fec::Bits header;
    fec::append(header, packet.data.size() + packet_overhead_bytes - uncounted_bytes(conventions), 12);
    fec::append(header, packet.toggle, 1);
    fec::append(header, packet.first, 1);
    fec::append(header, packet.last, 1);
    fec::append(header, packet.id, 10);
    fec::append(header, 0, 7);  // Not padded, and the reserved bits.
    fec::Bytes bytes = fec::pack(header);
    bytes.insert(bytes.end(), packet.data.begin(), packet.data.end());
    const std::uint32_t crc = conventions.crc16().of_bytes(bytes);
    bytes.push_back(crc >> 8);
    bytes.push_back(crc & 0xFF);
    return bytes;
}

std::optional<PacketHeader> parse_packet_header(std::span<const std::uint8_t> bytes, const Conventions& conventions) {
    std::uint32_t word = 0;
    for (const std::uint8_t byte : bytes.first(packet_header_bytes)) word = word << 8 | byte;
    const auto field = [&](int from, int width) { return static_cast<int>((word << from) >> (32 - width)); };
    const PacketHeader header{.length = field(0, 12) + uncounted_bytes(conventions),
                              .toggle = field(12, 1) != 0,
                              .first = field(13, 1) != 0,
                              .last = field(14, 1) != 0,
                              .id = field(15, 10),
                              .padded = field(25, 1) != 0,
                              .reserved = field(26, 6)};
    if (header.length <= packet_overhead_bytes || header.first != (header.id == 0)) return std::nullopt;
    return header;
}

std::optional<Packet> parse_packet(std::span<const std::uint8_t> bytes, const Conventions& conventions) {
    if (bytes.size() < packet_overhead_bytes) return std::nullopt;
    const auto header = parse_packet_header(bytes, conventions);
    const auto two_bytes = [](std::span<const std::uint8_t> from) { return std::uint32_t{from[0]} << 8 | from[1]; };
    if (!header || header->length != bytes.size() ||
        conventions.crc16().of_bytes(bytes.first(bytes.size() - 2)) != two_bytes(bytes.last(2))) {
        return std::nullopt;
    }
    auto data = bytes.subspan(packet_header_bytes, bytes.size() - packet_overhead_bytes);
    if (header->padded) {
        if (data.size() < 2 || two_bytes(data) > data.size() - 2) return std::nullopt;
        data = data.subspan(2, two_bytes(data));
    }
    return Packet{header->toggle, header->first, header->last, header->id, {data.begin(), data.end()}};
}

fec::Bytes head_bytes(const Head& head, const Conventions& conventions) {
    fec::Bits bits;
    append_address(bits, head.to);
    fec::append(bits, head.priority, 2);
    fec::append(bits, head.subject, 6);
    fec::append(bits, head.number, 10);
    fec::append(bits, head.broadcast_count, 4);
    fec::append(bits, head.bytes, 24);
    fec::append(bits, head.packets, 10);
    fec::append(bits, head.bytes > 0xFFFF ? 0 : head.bytes, 16);
    fec::append(bits, 0, 16);
    conventions.crc16().protect(bits);
    return fec::pack(bits);
}

std::optional<Head> parse_head(std::span<const std::uint8_t> bytes, const Conventions& conventions) {
    const fec::Bits bits = fec::unpack(bytes);
    fec::BitReader reader(bits);
    Head head{.to = read_address(reader)};
    head.priority = reader.read<NavdatPriority>(2);
    head.subject = reader.read(6);
    head.number = reader.read(10);
    head.broadcast_count = reader.read(4);
    head.bytes = reader.read<std::size_t>(24);
    head.packets = reader.read(10);
    const std::size_t length = reader.position() + 16 + 16 + 16;  // The length again, the reserved bits, the CRC.
    if (length > bits.size() || !conventions.crc16().holds(std::span(bits).first(length))) return std::nullopt;
    if (head.bytes > head.packets * max_packet_data_bytes) return std::nullopt;
    return head;
}

}  // namespace navwatch::navdat
