#pragma once

#include <cstddef>
#include <vector>

#include "core/navdat/outgoing_message.hpp"
#include "core/navdat/packet.hpp"

namespace navwatch::navdat {

enum class Packing {
    automatic,  ///< On blocks where a block holds 64 bytes or more, else tight.
    on_blocks,  ///< Each packet starts a block, so that a lost block costs few packets.
    tight,      ///< Each packet follows the last.
};

/// Cuts messages into packets, and the stream of packets into the payloads of blocks.
class StreamWriter {
public:
    struct Config {
        std::size_t block_bytes = 0;
        std::size_t packet_data_bytes = 0;  ///< 0: to suit the block and the file.
        Packing packing = Packing::automatic;
        Conventions conventions;
        Profile profile = Profile::itu_2026;  ///< In jtt, a packet always fills a block.
        NavdatBroadcast broadcast;            ///< In jtt, its date is a part of each message's identity.
    };

    explicit StreamWriter(Config config);

    /// Queues a message. Throws std::invalid_argument, naming the field, for one that cannot be sent.
    void add(const OutgoingMessage& message);

    [[nodiscard]] std::size_t blocks_waiting() const;

    /// Zeros, or in jtt an empty packet, fill it when the queue runs out.
    fec::Bytes next_block();

private:
    struct Sent {
        int subject;
        int number;
        bool toggle;
    };

    [[nodiscard]] std::size_t part_size(std::size_t file_bytes) const;
    bool toggle_for(const OutgoingMessage& message);
    void add_itu(const OutgoingMessage& message);
    void add_jtt(const OutgoingMessage& message);
    void append(const Packet& packet);

    Config config_;
    bool on_blocks_;
    std::vector<Sent> sent_;
    bool toggle_ = true;
    unsigned continuity_ = 0;
    fec::Bytes stream_;
    std::size_t read_ = 0;
};

}  // namespace navwatch::navdat
