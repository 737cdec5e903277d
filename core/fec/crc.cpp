#include "core/fec/crc.hpp"

namespace navwatch::fec {
namespace {

std::uint32_t crc_remainder(const Crc& crc, std::span<const std::uint8_t> elements, int bits_each) {
    const std::uint32_t ones = (1U << crc.width) - 1;
    std::uint32_t state = crc.preset_ones ? ones : 0;
    for (const std::uint32_t element : elements) {
        for (int i = bits_each - 1; i >= 0; --i) {
            const std::uint32_t feedback = ((state >> (crc.width - 1)) ^ (element >> i)) & 1;
            state = (state << 1) ^ (feedback * crc.polynomial);
        }
    }
    return (crc.inverted ? ~state : state) & ones;
}

}  // namespace

std::uint32_t Crc::of_bits(std::span<const std::uint8_t> bits) const {
    return crc_remainder(*this, bits, 1);
}

std::uint32_t Crc::of_bytes(std::span<const std::uint8_t> bytes) const {
    return crc_remainder(*this, bytes, 8);
}

void Crc::protect(Bits& bits) const {
    append(bits, of_bits(bits), width);
}

bool Crc::holds(std::span<const std::uint8_t> bits) const {
    const auto size = static_cast<std::size_t>(width);
    return bits.size() >= size &&
           of_bits(bits.first(bits.size() - size)) == BitReader(bits.last(size)).read<std::uint32_t>(width);
}

std::uint32_t crc32(std::span<const std::uint8_t> bytes) {
    std::uint32_t state = 0xFFFFFFFF;
    for (const std::uint8_t byte : bytes) {
        state ^= byte;
        for (int i = 0; i < 8; ++i) state = (state >> 1) ^ ((state & 1) * 0xEDB88320);
    }
    return ~state;
}

}  // namespace navwatch::fec
