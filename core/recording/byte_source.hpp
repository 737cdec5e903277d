#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

namespace navwatch::recording {

/// The bytes of a file or a pipe, as the host supplies them.
class ByteSource {
public:
    virtual ~ByteSource() = default;

    /// None for a pipe. A pipe is only ever asked for the bytes that follow those it last gave.
    [[nodiscard]] virtual std::optional<std::uint64_t> size() const = 0;

    /// Returns how many bytes it gave: perhaps fewer than asked, but 0 only at the end. Throws Error.
    virtual std::size_t read(std::uint64_t offset, std::span<std::uint8_t> out) = 0;
};

}  // namespace navwatch::recording
