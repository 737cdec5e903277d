#pragma once

#include <cstddef>
#include <map>
#include <optional>

#include "core/navdat/packet.hpp"

namespace navwatch::navdat {

/// What has arrived of one message: perhaps its head, and some of its packets.
class PartialFile {
public:
    explicit PartialFile(std::optional<Head> head = std::nullopt) : head_(std::move(head)) {}
    explicit PartialFile(const Packet& packet);

    [[nodiscard]] const std::optional<Head>& head() const { return head_; }
    [[nodiscard]] std::size_t bytes() const { return bytes_; }
    [[nodiscard]] int packets() const { return static_cast<int>(parts_.size()); }
    [[nodiscard]] int highest_id() const { return parts_.empty() ? 0 : parts_.rbegin()->first; }
    [[nodiscard]] bool whole() const;
    [[nodiscard]] std::span<const std::uint8_t> data_of(int id) const;  ///< Empty if it has not arrived.

    /// Whether nothing rules out that both are of one message: not their heads, their sizes or their bytes.
    [[nodiscard]] bool agrees_with(const PartialFile& other) const;

    /// Whether they have a telling packet in common. Two editions of a bulletin often begin alike, so it must lie
    /// beyond the first gap in this one.
    [[nodiscard]] bool overlaps(const PartialFile& other) const;

    /// Returns whether it gained anything.
    bool absorb(const PartialFile& other);

    /// The fewest bytes of the stream that the packets after `id` take, if each takes a multiple of `alignment`.
    [[nodiscard]] std::size_t bytes_after(int id, std::size_t alignment) const;

    /// The same for the head and the packets before `id`.
    [[nodiscard]] std::size_t bytes_before(int id, std::size_t alignment) const;

    /// The file, its type and what is missing.
    [[nodiscard]] NavdatContent content() const;

private:
    [[nodiscard]] std::optional<int> packet_count() const;
    [[nodiscard]] std::optional<std::size_t> part_size() const;
    [[nodiscard]] bool fits(const Head& head) const;

    std::optional<Head> head_;
    std::map<int, fec::Bytes> parts_;
    std::optional<int> last_id_;  ///< Of the packet that was marked as the last.
    std::size_t bytes_ = 0;
};

/// The fewest bytes of the stream that any message takes.
std::size_t smallest_message_bytes(std::size_t alignment);

}  // namespace navwatch::navdat
