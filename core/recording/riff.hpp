#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "core/recording/byte_source.hpp"

namespace navwatch::recording {

struct Chunk {
    std::string id;
    std::uint64_t offset = 0;  ///< Of its content.
    std::uint64_t bytes = 0;
    bool undeclared = false;  ///< Samples past the size that their chunk declares.
};

/// Whether a file that opens with these 12 bytes is a WAV file in RIFF or RF64.
bool is_wav(std::string_view head);

/// Walks the chunks of a WAV file, forwards only, and trusts no size. Where a "data" chunk is followed by something
/// other than a chunk, its size was zero, stale or wrapped: what follows is given as a further "data" chunk, of 4 GiB.
class ChunkWalker {
public:
    explicit ChunkWalker(ByteSource& source) : source_(&source) {}

    /// None at the end of the file. A chunk may claim to reach past that.
    std::optional<Chunk> next();

private:
    [[nodiscard]] std::optional<Chunk> chunk_at(std::uint64_t offset) const;
    [[nodiscard]] std::uint64_t true_size(const Chunk& data) const;

    ByteSource* source_;
    Chunk last_{.offset = 12};
    std::uint64_t ds64_data_bytes_ = 0;
    std::size_t chunks_without_samples_ = 0;
};

}  // namespace navwatch::recording
