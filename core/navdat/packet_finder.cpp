#include "core/navdat/packet_finder.hpp"

#include <algorithm>

namespace navwatch::navdat {
namespace {

constexpr std::size_t most_damaged_bytes = 256 * 1024;

}  // namespace

void PacketFinder::add_block(std::span<const std::uint8_t> bytes, double start_s, const Conventions& conventions,
                             std::vector<FoundPacket>& found) {
    conventions_ = conventions;
    block_bytes_ = bytes.size();
    for (std::size_t i = 0; i < bytes.size(); ++i) stream_.push_back({bytes[i], i == 0, start_s});
    scan(found);
}

void PacketFinder::lose_block(std::size_t size, std::vector<FoundPacket>& found) {
    stream_.resize(stream_.size() + size);
    scan(found);
}

void PacketFinder::interrupt(std::vector<FoundPacket>& found) {
    // Whatever still waits for bytes gets a hole instead, and so stops holding up the packets behind it.
    if (!stream_.empty()) lose_block(max_packet_data_bytes + 2 * packet_overhead_bytes, found);
    drop(stream_.size());
    in_step_ = false;
    on_blocks_ = true;
    previous_.reset();
    gap_bytes_.reset();
}

void PacketFinder::scan(std::vector<FoundPacket>& found) {
    while (in_step_ ? step(found) : regain_step()) {
    }
}

std::optional<PacketHeader> PacketFinder::header_at(std::size_t position) const {
    std::array<std::uint8_t, packet_header_bytes> bytes{};
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        if (!stream_[position + i].value) return std::nullopt;
        bytes[i] = *stream_[position + i].value;
    }
    return parse_packet_header(bytes, conventions_);
}

PacketFinder::Damaged PacketFinder::bytes_at(std::size_t position, std::size_t count) const {
    Damaged bytes(count);
    for (std::size_t i = 0; i < count; ++i) bytes[i] = stream_[position + i].value;
    return bytes;
}

std::optional<Packet> PacketFinder::packet_from(const Damaged& bytes) const {
    fec::Bytes whole;
    for (const auto& byte : bytes) {
        if (!byte) return std::nullopt;
        whole.push_back(*byte);
    }
    return parse_packet(whole, conventions_);
}

/// Whether a header can be believed without its packet's CRC.
bool PacketFinder::is_expected(const PacketHeader& header) const {
    if (header.first || header.reserved != 0) return false;
    const bool follows = in_step_ && previous_ && header.toggle == previous_->toggle && header.id == previous_->id + 1;
    return follows || header.length == usual_length_;
}

std::optional<Packet> PacketFinder::mend(const Damaged& bytes) {
    // Only its own CRC shows that the result is this packet, and not merely the earlier one.
    const bool has_crc = bytes[bytes.size() - 1] && bytes[bytes.size() - 2];
    const auto agree = [](const auto& a, const auto& b) { return !a || !b || a == b; };
    Damaged merged = bytes;
    for (auto other = damaged_.rbegin(); has_crc && other != damaged_.rend(); ++other) {
        if (!std::equal(merged.begin(), merged.end(), other->begin(), other->end(), agree)) continue;
        for (std::size_t i = 0; i < merged.size(); ++i) merged[i] = merged[i] ? merged[i] : (*other)[i];
        if (auto packet = packet_from(merged)) return packet;
    }
    damaged_.push_back(bytes);
    for (damaged_bytes_ += bytes.size(); damaged_bytes_ > most_damaged_bytes; damaged_.pop_front()) {
        damaged_bytes_ -= damaged_.front().size();
    }
    return std::nullopt;
}

/// Deals with what the stream begins with. Returns false to wait for more.
bool PacketFinder::step(std::vector<FoundPacket>& found) {
    if (stream_.size() < packet_header_bytes) return false;
    if (const auto header = header_at(0)) {
        if (stream_.size() < header->length) return false;
        const Damaged bytes = bytes_at(0, header->length);
        const bool has_holes = std::count(bytes.begin(), bytes.end(), std::nullopt) > 0;
        auto packet = has_holes ? mend(bytes) : packet_from(bytes);
        if (packet || (has_holes && is_expected(*header))) {
            previous_ = header;
            if (!header->first && !header->last) usual_length_ = header->length;
            on_blocks_ = on_blocks_ && stream_.front().opens_block;
            if (!packet) {
                skip(header->length);
                return true;
            }
            found.push_back({std::move(*packet), stream_.front().start_s, gap_bytes_, on_blocks_ ? block_bytes_ : 1});
            gap_bytes_ = 0;
            drop(header->length);
            return true;
        }
    }
    in_step_ = stream_.front().value == 0;
    in_step_ ? drop(1) : skip(1);
    return true;
}

/// Looks for the first place where a packet surely begins. Returns false to wait for more.
bool PacketFinder::regain_step() {
    std::optional<std::size_t> first_pending;
    std::size_t position = 0;
    for (; position + packet_header_bytes <= stream_.size(); ++position) {
        const auto header = header_at(position);
        // The reserved bits spare the CRC most of the chance matches.
        if (!header || (header->reserved != 0 && !stream_[position].opens_block)) continue;
        const std::size_t end = position + header->length;
        if (end > stream_.size() && !first_pending) first_pending = position;
        const bool is_new = end > searched_ && end <= stream_.size();
        if (is_new && (is_expected(*header) || packet_from(bytes_at(position, header->length)))) {
            skip(position);
            searched_ = 0;
            return in_step_ = true;
        }
    }
    searched_ = stream_.size();
    skip(first_pending.value_or(position));
    return false;
}

/// Drops bytes that may have been packets.
void PacketFinder::skip(std::size_t count) {
    if (gap_bytes_) *gap_bytes_ = std::min<std::size_t>(*gap_bytes_ + count, 1U << 30);
    drop(count);
}

void PacketFinder::drop(std::size_t count) {
    stream_.erase(stream_.begin(), stream_.begin() + static_cast<std::ptrdiff_t>(count));
    searched_ -= std::min(searched_, count);
}

}  // namespace navwatch::navdat
