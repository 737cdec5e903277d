#pragma once

#include <cstdint>
#include <span>

#include "core/fec/bits.hpp"

/// Profile jtt: NAVDAT as China's draft transport standard (JT/T) gives it, at 10 kHz.
namespace navwatch::navdat::jtt {

using ByteView = std::span<const std::uint8_t>;

/// Appends the low `count` bytes of a value, most significant first.
inline void put(fec::Bytes& bytes, std::uint64_t value, int count) {
    while (count-- > 0) bytes.push_back(value >> (8 * count));
}

inline void put(fec::Bytes& bytes, ByteView more) {
    for (const std::uint8_t byte : more) bytes.push_back(byte);
}

inline std::uint32_t number_in(ByteView bytes) {
    std::uint32_t value = 0;
    for (const std::uint8_t byte : bytes) value = value << 8 | byte;
    return value;
}

}  // namespace navwatch::navdat::jtt
