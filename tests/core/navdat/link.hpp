#pragma once

#include <set>

#include "core/navdat/transport.hpp"
#include "tests/core/navdat/air.hpp"

namespace navwatch::navdat {

/// Feeds a stream of bytes to a Transport, block by block.
class Link {
public:
    explicit Link(const Format& format = {}) : format_(format), size_(block_size(format)) {}

    Link& send(const fec::Bytes& stream, const std::set<std::size_t>& lost_blocks = {}) {
        const std::size_t size = size_.payload_bytes();
        for (std::size_t from = 0; from < stream.size(); from += size, ++frames_) {
            FrameReport report{
                .timing = {.start = frames_ * frame_samples}, .tis = tis, .format = format_, .blocks = {{}}};
            report.frame.present = true;
            if (lost_blocks.count(from / size) == 0) {
                const auto bytes = std::span(stream).subspan(from, std::min(size, stream.size() - from));
                report.blocks[0] = {.outcome = Block::Outcome::decoded,
                                    .payload = payload_from_bytes(bytes, size_, {})};
            }
            transport_.add(report, received.messages);
            transport_.pass_time(report.end_s(), received.messages);
        }
        return *this;
    }

    Link& end() {
        transport_.end_broadcast(received.messages);
        return *this;
    }

    [[nodiscard]] fec::Bytes stream_of(const std::vector<OutgoingMessage>& messages, std::size_t packet_data_bytes = 0,
                                       Packing packing = Packing::automatic) const {
        StreamWriter writer({size_.payload_bytes(), packet_data_bytes, packing, {}, format_.profile});
        for (const OutgoingMessage& message : messages) writer.add(message);
        fec::Bytes stream;
        while (writer.blocks_waiting() > 0) append(stream, writer.next_block());
        return stream;
    }

    /// Sends the messages and ends the broadcast.
    const air::Received& broadcast(const std::vector<OutgoingMessage>& messages,
                                   const std::set<std::size_t>& lost_blocks) {
        return send(stream_of(messages), lost_blocks).end().received;
    }

    static void append(fec::Bytes& stream, const fec::Bytes& more) {
        stream.insert(stream.end(), more.begin(), more.end());
    }

    air::Received received;
    Tis tis;

private:
    Format format_;
    BlockSize size_;
    Transport transport_{{}, nullptr};
    double frames_ = 0;
};

}  // namespace navwatch::navdat
