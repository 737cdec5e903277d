#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "core/recording/byte_source.hpp"

namespace navwatch::recording {

/// Makes small reads cheap, and lets a pipe be read like a file: any way forward, and up to history_bytes back.
class BufferedSource : public ByteSource {
public:
    static constexpr std::size_t history_bytes = 1 << 20;

    explicit BufferedSource(std::shared_ptr<ByteSource> source);

    [[nodiscard]] std::optional<std::uint64_t> size() const override { return size_; }
    std::size_t read(std::uint64_t offset, std::span<std::uint8_t> out) override;

private:
    [[nodiscard]] std::uint64_t end() const { return start_ + held_; }
    bool fetch(std::uint64_t offset);

    std::shared_ptr<ByteSource> source_;
    std::optional<std::uint64_t> size_;
    std::vector<std::uint8_t> buffer_;
    std::uint64_t start_ = 0;
    std::size_t held_ = 0;
    bool pipe_ended_ = false;
};

/// `count` bytes, or fewer where the source ends.
std::string read_bytes(ByteSource& source, std::uint64_t offset, std::size_t count);

/// The little-endian number at `offset`. Bytes past the end count as zero.
template <typename Unsigned>
Unsigned little_endian(std::string_view bytes, std::size_t offset) {
    Unsigned value = 0;
    for (std::size_t i = 0; i < sizeof(Unsigned) && offset + i < bytes.size(); ++i) {
        value |= static_cast<Unsigned>(static_cast<std::uint8_t>(bytes[offset + i])) << (8 * i);
    }
    return value;
}

}  // namespace navwatch::recording
