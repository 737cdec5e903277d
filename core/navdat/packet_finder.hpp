#pragma once

#include <cstddef>
#include <deque>
#include <optional>
#include <span>
#include <vector>

#include "core/navdat/packet.hpp"

namespace navwatch::navdat {

struct FoundPacket {
    Packet packet;
    double start_s = 0;  ///< Of the frame that held its first byte.
    /// The bytes since the packet before that may have held other packets. Nothing: there is no telling.
    std::optional<std::size_t> gap_bytes;
    std::size_t alignment = 1;  ///< Each packet so far has taken a multiple of this many bytes.
};

/// Finds packets, at any byte, in a stream that has holes. Two damaged copies of a packet mend each other.
class PacketFinder {
public:
    /// Each of these appends the packets that are now whole.
    void add_block(std::span<const std::uint8_t> bytes, double start_s, const Conventions& conventions,
                   std::vector<FoundPacket>& found);
    void lose_block(std::size_t size, std::vector<FoundPacket>& found);
    void interrupt(std::vector<FoundPacket>& found);  ///< What comes next does not follow what came before.

    /// Whether a packet has begun and not yet ended.
    [[nodiscard]] bool busy() const { return in_step_ && stream_.size() >= packet_header_bytes; }

private:
    struct StreamByte {
        std::optional<std::uint8_t> value;
        bool opens_block = false;
        double start_s = 0;
    };

    using Damaged = std::vector<std::optional<std::uint8_t>>;

    void scan(std::vector<FoundPacket>& found);
    bool step(std::vector<FoundPacket>& found);
    bool regain_step();
    [[nodiscard]] std::optional<PacketHeader> header_at(std::size_t position) const;
    [[nodiscard]] Damaged bytes_at(std::size_t position, std::size_t count) const;
    [[nodiscard]] std::optional<Packet> packet_from(const Damaged& bytes) const;
    [[nodiscard]] bool is_expected(const PacketHeader& header) const;
    std::optional<Packet> mend(const Damaged& bytes);
    void skip(std::size_t count);
    void drop(std::size_t count);

    Conventions conventions_;
    std::deque<StreamByte> stream_;
    bool in_step_ = false;      ///< The stream begins with a packet, or with the zeros before one.
    std::size_t searched_ = 0;  ///< While out of step: no packet ends within this many bytes.
    std::optional<PacketHeader> previous_;
    std::size_t usual_length_ = 0;
    std::optional<std::size_t> gap_bytes_;
    std::size_t block_bytes_ = 1;
    bool on_blocks_ = true;
    std::deque<Damaged> damaged_;
    std::size_t damaged_bytes_ = 0;
};

}  // namespace navwatch::navdat
