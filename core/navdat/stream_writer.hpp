#pragma once

#include <cstddef>
#include <vector>

#include "core/navdat/packet.hpp"

namespace navwatch::navdat {

/// A file to broadcast. To repeat it, list it again with a higher count.
struct OutgoingMessage {
    fec::Bytes data;
    int subject = 1;  ///< 1 to 63.
    int number = 1;   ///< 1 to 999.
    NavdatPriority priority = NavdatPriority::routine;
    NavdatAddress to;
    int broadcast_count = 1;  ///< 1 to 15.
};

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
    };

    explicit StreamWriter(Config config);

    /// Queues a message. Throws std::invalid_argument, naming the field, for one that cannot be sent.
    void add(const OutgoingMessage& message);

    [[nodiscard]] std::size_t blocks_waiting() const;

    /// Zeros fill it when the queue runs out.
    fec::Bytes next_block();

private:
    struct Sent {
        int subject;
        int number;
        bool toggle;
    };

    [[nodiscard]] std::size_t part_size(std::size_t file_bytes) const;
    bool toggle_for(const OutgoingMessage& message);
    void append(const Packet& packet);

    Config config_;
    bool on_blocks_;
    std::vector<Sent> sent_;
    bool toggle_ = true;
    fec::Bytes stream_;
    std::size_t read_ = 0;
};

/// Throws std::invalid_argument, naming the field, unless the value lies in the range.
void check_range(std::string_view field, long long value, long long lowest, long long highest);

}  // namespace navwatch::navdat
