#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include "core/navdat/conventions.hpp"

/// Packets (M.2058-1 A4-5.1) and the message head that the first of them carries (Table 25).
namespace navwatch::navdat {

using Head = NavdatHead;

inline constexpr std::size_t packet_header_bytes = 4;
inline constexpr std::size_t packet_overhead_bytes = packet_header_bytes + 2;
inline constexpr std::size_t max_packet_data_bytes = 4095 - packet_overhead_bytes;
inline constexpr int max_packet_id = 1023;

struct Packet {
    bool toggle = false;
    bool first = false;
    bool last = false;
    int id = 0;
    fec::Bytes data;
};

struct PacketHeader {
    std::size_t length = 0;  ///< Of the whole packet.
    bool toggle = false;
    bool first = false;
    bool last = false;
    int id = 0;
    bool padded = false;
    int reserved = 0;
};

fec::Bytes packet_bytes(const Packet& packet, const Conventions& conventions);

/// Reads four bytes. Nothing if no packet can begin so.
std::optional<PacketHeader> parse_packet_header(std::span<const std::uint8_t> bytes, const Conventions& conventions);

/// Nothing unless the bytes are exactly one packet, and its CRC holds.
std::optional<Packet> parse_packet(std::span<const std::uint8_t> bytes, const Conventions& conventions);

fec::Bytes head_bytes(const Head& head, const Conventions& conventions);

/// Nothing unless the CRC holds and so many packets can carry so many bytes.
std::optional<Head> parse_head(std::span<const std::uint8_t> bytes, const Conventions& conventions);

}  // namespace navwatch::navdat
