#pragma once

#include <cstdint>
#include <span>

#include "core/fec/bits.hpp"

namespace navwatch::fec {

/// A cyclic redundancy check of up to 31 bits, most significant bit first.
struct Crc {
    int width = 0;
    std::uint32_t polynomial = 0;  ///< Without its highest term.
    bool preset_ones = true;
    bool inverted = true;

    [[nodiscard]] std::uint32_t of_bits(std::span<const std::uint8_t> bits) const;
    [[nodiscard]] std::uint32_t of_bytes(std::span<const std::uint8_t> bytes) const;

    /// Appends the check of all the bits.
    void protect(Bits& bits) const;

    /// Whether the bits end with the check of those before.
    [[nodiscard]] bool holds(std::span<const std::uint8_t> bits) const;
};

/// The CRC-32 of Ethernet and ZIP, which takes the least significant bit first.
std::uint32_t crc32(std::span<const std::uint8_t> bytes);

}  // namespace navwatch::fec
