#include "core/navdat/partial_file.hpp"

#include <algorithm>

#include "core/navdat/media_type.hpp"

namespace navwatch::navdat {
namespace {

constexpr std::size_t shortest_head_bytes = 18;

std::size_t footprint(std::size_t data_bytes, std::size_t alignment) {
    return (data_bytes + packet_overhead_bytes + alignment - 1) / alignment * alignment;
}

bool is_same_message(Head a, const Head& b) {
    a.broadcast_count = b.broadcast_count;
    return a == b;
}

template <typename Value>
bool differ(const std::optional<Value>& a, const std::optional<Value>& b) {
    return a && b && *a != *b;
}

}  // namespace

std::size_t smallest_message_bytes(std::size_t alignment) {
    return footprint(shortest_head_bytes, alignment) + footprint(1, alignment);
}

PartialFile::PartialFile(const Packet& packet) : parts_{{packet.id, packet.data}}, bytes_(packet.data.size()) {
    if (packet.last) last_id_ = packet.id;
}

bool PartialFile::whole() const {
    return head_ && packets() == head_->packets && highest_id() == head_->packets && bytes_ == head_->bytes;
}

std::span<const std::uint8_t> PartialFile::data_of(int id) const {
    const auto found = parts_.find(id);
    if (found == parts_.end()) return {};
    return found->second;
}

std::optional<int> PartialFile::packet_count() const {
    return head_ ? head_->packets : last_id_;
}

/// Of every packet but the last.
std::optional<std::size_t> PartialFile::part_size() const {
    if (parts_.empty()) return std::nullopt;
    const auto& [id, data] = *parts_.begin();
    if (id != packet_count()) return data.size();
    if (head_ && id > 1 && head_->bytes >= data.size()) return (head_->bytes - data.size()) / (id - 1);
    return std::nullopt;
}

bool PartialFile::fits(const Head& head) const {
    if (parts_.empty()) return true;
    if (highest_id() > head.packets || differ(last_id_, std::optional(head.packets))) return false;
    const std::size_t others = head.packets - 1;
    const std::size_t first_size = parts_.begin()->second.size();
    const std::size_t last_size = parts_.rbegin()->second.size();
    if (highest_id() < head.packets) return others * first_size < head.bytes && head.bytes <= (others + 1) * first_size;
    if (packets() > 1 || others == 0) return others * first_size + last_size == head.bytes;
    return head.bytes >= (others + 1) * last_size && (head.bytes - last_size) % others == 0;
}

bool PartialFile::agrees_with(const PartialFile& other) const {
    if (head_ && other.head_ && !is_same_message(*head_, *other.head_)) return false;
    if (head_ && !other.head_ && !other.fits(*head_)) return false;
    if (other.head_ && !head_ && !fits(*other.head_)) return false;
    if (differ(packet_count(), other.packet_count()) || differ(part_size(), other.part_size())) return false;
    if (highest_id() > other.packet_count().value_or(max_packet_id) ||
        other.highest_id() > packet_count().value_or(max_packet_id)) {
        return false;
    }
    return std::all_of(other.parts_.begin(), other.parts_.end(), [&](const auto& part) {
        const auto own = parts_.find(part.first);
        return own == parts_.end() || own->second == part.second;
    });
}

bool PartialFile::overlaps(const PartialFile& other) const {
    constexpr std::size_t telling_bytes = 8;
    int first_gap = 1;
    while (parts_.count(first_gap) != 0) ++first_gap;
    const bool has_gap = first_gap <= packet_count().value_or(max_packet_id);
    std::size_t changes = 0;
    for (auto part = parts_.lower_bound(has_gap ? first_gap : 1); part != parts_.end(); ++part) {
        if (other.parts_.count(part->first) == 0) continue;
        for (std::size_t i = 1; i < part->second.size(); ++i) changes += part->second[i] != part->second[i - 1] ? 1 : 0;
        if (changes >= telling_bytes) return true;
    }
    return false;
}

bool PartialFile::absorb(const PartialFile& other) {
    bool gained = !head_ && other.head_;
    if (gained) head_ = other.head_;
    if (!last_id_) last_id_ = other.last_id_;
    for (const auto& part : other.parts_) {
        if (!parts_.insert(part).second) continue;
        bytes_ += part.second.size();
        gained = true;
    }
    return gained;
}

std::size_t PartialFile::bytes_after(int id, std::size_t alignment) const {
    const int left = packet_count().value_or(id + 1) - id;
    if (left <= 0) return 0;
    const std::size_t part = part_size().value_or(head_ ? head_->bytes / head_->packets : 1);
    const std::size_t before_last = head_ ? (head_->packets - 1) * part : 0;
    const std::size_t last = head_ && head_->bytes > before_last ? head_->bytes - before_last : 1;
    return (left - 1) * footprint(part, alignment) + footprint(last, alignment);
}

std::size_t PartialFile::bytes_before(int id, std::size_t alignment) const {
    if (id == 0) return 0;
    const std::size_t part = part_size().value_or(parts_.empty() ? 1 : parts_.begin()->second.size());
    return footprint(shortest_head_bytes, alignment) + (id - 1) * footprint(part, alignment);
}

NavdatContent PartialFile::content() const {
    NavdatContent content{.head = head_, .end_missing = !packet_count()};
    if (!head_) content.missing_packets.push_back(0);
    // Zeros stand in for what is missing, but a head alone must not claim megabytes.
    const std::size_t room = 16 * 1024 + 16 * bytes_;
    const auto lose = [&](std::size_t offset, std::size_t length) {
        if (content.missing.empty() || content.missing.back().offset + content.missing.back().length != offset) {
            content.missing.push_back({offset, 0});
        }
        content.missing.back().length += length;
    };

    const int count = std::max(packet_count().value_or(0), highest_id());
    const std::size_t part = part_size().value_or(0);
    fec::Bytes received;
    std::size_t offset = 0;
    for (int id = 1; id <= count; ++id) {
        const auto found = parts_.find(id);
        if (found == parts_.end()) {
            content.missing_packets.push_back(id);
            if (id == count || part == 0) continue;
            lose(offset, part);
            offset += part;
            continue;
        }
        const fec::Bytes& data = found->second;
        received.insert(received.end(), data.begin(), data.end());
        if (offset + data.size() <= room) {
            content.data.resize(offset);
            content.data.insert(content.data.end(), data.begin(), data.end());
        } else {
            lose(offset, data.size());
        }
        offset += data.size();
    }
    if (head_ && head_->bytes > offset) lose(offset, head_->bytes - offset);
    if (head_ && head_->bytes <= room) content.data.resize(std::max(content.data.size(), head_->bytes));
    content.media_type = media_type(received);
    return content;
}

}  // namespace navwatch::navdat
