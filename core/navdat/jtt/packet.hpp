#pragma once

#include <optional>

#include "core/navdat/conventions.hpp"
#include "core/navdat/jtt/bytes.hpp"

/// Each block holds one packet (JT/T B.5.1), and each packet one segment of a message (the "frame" of Table C.2).
namespace navwatch::navdat::jtt {

inline constexpr std::size_t overhead_bytes = 4 + 59;  ///< Of a packet and its segment.

/// What every segment of one message has in common, in every repeat.
struct Label {
    bool is_text = false;
    char letter = 'A';
    int month = 0;  ///< Modulo 4: it has two bits.
    int day = 0;
    int number = 0;
    int segments = 0;

    bool operator==(const Label&) const = default;
};

struct Segment {
    Label label;
    int index = 1;  ///< From 1.
    int broadcast_count = 1;
    fec::Bytes data;
};

/// `continuity` counts the packets that were sent before.
fec::Bytes packet_of(const Segment& segment, bool toggle, unsigned continuity, const Conventions& conventions);

/// A packet of this size that is all padding.
fec::Bytes idle_packet(std::size_t size, const Conventions& conventions);

bool packet_crc_holds(ByteView packet, const Conventions& conventions);

/// Nothing unless the packet holds a segment, and all its checks hold.
std::optional<Segment> segment_in(ByteView packet, const Conventions& conventions);

}  // namespace navwatch::navdat::jtt
