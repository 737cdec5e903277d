#include "core/navdat/stream_writer.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "core/navdat/jtt/message.hpp"

namespace navwatch::navdat {
namespace {

constexpr std::size_t roomy_block_bytes = 64;
constexpr std::size_t tight_packet_bytes = 128;

std::size_t divide_up(std::size_t value, std::size_t divisor) {
    return (value + divisor - 1) / divisor;
}

}  // namespace

StreamWriter::StreamWriter(Config config)
    : config_(std::move(config)),
      on_blocks_(config_.packing == Packing::on_blocks ||
                 (config_.packing == Packing::automatic && config_.block_bytes >= roomy_block_bytes)) {
    check_range("the bytes in a packet", config_.packet_data_bytes, 0, max_packet_data_bytes);
}

std::size_t StreamWriter::part_size(std::size_t file_bytes) const {
    if (config_.packet_data_bytes != 0) return config_.packet_data_bytes;
    const std::size_t unit = on_blocks_ ? config_.block_bytes : tight_packet_bytes;
    const std::size_t needed = divide_up(file_bytes, max_packet_id) + packet_overhead_bytes;
    return std::min(divide_up(needed, unit) * unit - packet_overhead_bytes, max_packet_data_bytes);
}

bool StreamWriter::toggle_for(const OutgoingMessage& message) {
    const auto is_same = [&](const Sent& sent) {
        return sent.subject == message.subject && sent.number == message.number;
    };
    const auto earlier = std::find_if(sent_.begin(), sent_.end(), is_same);
    toggle_ = message.broadcast_count > 1 && earlier != sent_.end() ? earlier->toggle : !toggle_;
    std::erase_if(sent_, is_same);
    sent_.push_back({message.subject, message.number, toggle_});
    return toggle_;
}

void StreamWriter::add(const OutgoingMessage& message) {
    check_message(message);
    stream_.erase(stream_.begin(), stream_.begin() + static_cast<std::ptrdiff_t>(std::exchange(read_, 0)));
    config_.profile == Profile::jtt ? add_jtt(message) : add_itu(message);
}

void StreamWriter::add_jtt(const OutgoingMessage& message) {
    const auto segments = jtt::segments_of(message, config_.broadcast, config_.block_bytes - jtt::overhead_bytes);
    const bool toggle = toggle_for(message);
    for (const jtt::Segment& segment : segments) {
        jtt::put(stream_, jtt::packet_of(segment, toggle, continuity_++, config_.conventions));
    }
}

void StreamWriter::add_itu(const OutgoingMessage& message) {
    const std::size_t size = message.data.size();
    const std::size_t part = part_size(size);
    check_range("the file's length in bytes", size, 1, part * max_packet_id);
    if (const auto area = parse_area(message.to); area && area->zone == 0) {
        throw std::invalid_argument("only profile jtt can send an area of ten digits");
    }

    const bool toggle = toggle_for(message);
    const auto packets = static_cast<int>(divide_up(size, part));
    const Head head{message.to, message.priority, message.subject, message.number, message.broadcast_count,
                    size,       packets};
    append({.toggle = toggle, .first = true, .data = head_bytes(head, config_.conventions)});
    const std::uint8_t* file = message.data.data();
    for (int id = 1; id <= packets; ++id) {
        append({.toggle = toggle,
                .last = id == packets,
                .id = id,
                .data = {file + (id - 1) * part, file + std::min(id * part, size)}});
    }
}

void StreamWriter::append(const Packet& packet) {
    if (on_blocks_) stream_.resize(divide_up(stream_.size(), config_.block_bytes) * config_.block_bytes);
    const fec::Bytes bytes = packet_bytes(packet, config_.conventions);
    stream_.insert(stream_.end(), bytes.begin(), bytes.end());
}

std::size_t StreamWriter::blocks_waiting() const {
    return divide_up(stream_.size() - read_, config_.block_bytes);
}

fec::Bytes StreamWriter::next_block() {
    if (config_.profile == Profile::jtt && blocks_waiting() == 0) {
        return jtt::idle_packet(config_.block_bytes, config_.conventions);
    }
    fec::Bytes block(config_.block_bytes);
    const std::size_t count = std::min(block.size(), stream_.size() - read_);
    std::copy_n(stream_.data() + read_, count, block.begin());
    read_ += count;
    return block;
}

}  // namespace navwatch::navdat
