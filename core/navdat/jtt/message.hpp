#pragma once

#include <optional>
#include <vector>

#include "core/navdat/jtt/packet.hpp"
#include "core/navdat/outgoing_message.hpp"

/// A message (JT/T Table C.1): address, priority, lengths and description; the file; and the MD5 of it all.
namespace navwatch::navdat::jtt {

/// Zeros fill the last. Throws std::invalid_argument, naming the field, for a message that jtt cannot carry.
std::vector<Segment> segments_of(const OutgoingMessage& message, const NavdatBroadcast& broadcast,
                                 std::size_t segment_bytes);

/// From the start of a message. Nothing unless its head is all there, and makes sense.
std::optional<NavdatHead> head_in(ByteView start, const Label& label, int broadcast_count);

/// `segments` is what arrived of the segments, as if they were a file with a head of its own. Returns the file within.
NavdatContent unwrap(const NavdatContent& segments, const Label& label);

}  // namespace navwatch::navdat::jtt
