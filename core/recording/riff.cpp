#include "core/recording/riff.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/recording/buffered_source.hpp"
#include "core/recording/error.hpp"
#include "core/recording/limits.hpp"
#include "core/recording/text.hpp"

namespace navwatch::recording {
namespace {

constexpr std::size_t chunk_header_bytes = 8;
constexpr std::uint64_t size_wrap_bytes = std::uint64_t{1} << 32;
constexpr std::uint64_t endless_bytes = std::uint64_t{1} << 62;

/// Loud samples can spell a name, but hardly ever a name and then a modest size.
bool could_follow_samples(const Chunk& chunk) {
    constexpr std::uint64_t modest_bytes = 16 << 20;
    const auto in_names = [](char c) { return is_letter(c) || is_digit(c) || c == ' ' || c == '_'; };
    return chunk.id == "data" ||
           (std::all_of(chunk.id.begin(), chunk.id.end(), in_names) && chunk.bytes < modest_bytes);
}

bool is_known(const Chunk& chunk) {
    constexpr std::string_view ids[] = {"fmt ", "data", "auxi", "kiwi", "fact", "bext", "LIST", "JUNK"};
    return std::find(std::begin(ids), std::end(ids), chunk.id) != std::end(ids);
}

bool has_printable_id(const Chunk& chunk) {
    return std::all_of(chunk.id.begin(), chunk.id.end(), [](char c) { return c >= ' ' && c <= '~'; });
}

}  // namespace

bool is_wav(std::string_view head) {
    const std::string_view id = head.substr(0, 4);
    return head.size() >= 12 && (id == "RIFF" || id == "RF64" || id == "BW64") && head.substr(8, 4) == "WAVE";
}

std::optional<Chunk> ChunkWalker::chunk_at(std::uint64_t offset) const {
    const std::string header = read_bytes(*source_, offset, chunk_header_bytes);
    if (header.size() < chunk_header_bytes) return std::nullopt;
    return Chunk{header.substr(0, 4), offset + chunk_header_bytes, little_endian<std::uint32_t>(header, 4)};
}

std::uint64_t ChunkWalker::true_size(const Chunk& data) const {
    if (data.bytes != size_wrap_bytes - 1) return data.bytes;
    return ds64_data_bytes_ > 0 ? std::min(ds64_data_bytes_, endless_bytes) : endless_bytes;
}

std::optional<Chunk> ChunkWalker::next() {
    const bool after_samples = last_.id == "data";
    const auto plausible = [&](const std::optional<Chunk>& chunk) {
        return chunk && (after_samples ? could_follow_samples(*chunk) : has_printable_id(*chunk));
    };

    // A chunk of odd size should be padded, but not every writer does so.
    const std::uint64_t end = last_.offset + last_.bytes;
    std::optional<Chunk> chunk = chunk_at(end);
    if (last_.bytes % 2 == 1 || last_.undeclared) {
        const std::optional<Chunk> padded = chunk_at(end + 1);
        if (plausible(padded) && !(plausible(chunk) && is_known(*chunk))) chunk = padded;
    }
    if (!chunk) return std::nullopt;
    if (!plausible(chunk)) {
        if (!after_samples) return std::nullopt;
        chunk = Chunk{"data", end, size_wrap_bytes, true};
    }

    if (chunk->id == "ds64")
        ds64_data_bytes_ = little_endian<std::uint64_t>(read_bytes(*source_, chunk->offset, 16), 8);
    if (chunk->id == "data") chunk->bytes = true_size(*chunk);
    chunks_without_samples_ = chunk->id == "data" && chunk->bytes > 0 ? 0 : chunks_without_samples_ + 1;
    if (chunks_without_samples_ > limits::chunks_without_samples) {
        throw Error(fmt::format("it has more than {} WAV chunks in a row without samples, which is the limit",
                                limits::chunks_without_samples));
    }
    last_ = *chunk;
    return chunk;
}

}  // namespace navwatch::recording
