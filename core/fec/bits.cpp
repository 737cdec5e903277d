#include "core/fec/bits.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace navwatch::fec {

Bits unpack(std::span<const std::uint8_t> bytes) {
    Bits bits;
    bits.reserve(8 * bytes.size());
    for (const std::uint8_t byte : bytes) append(bits, byte, 8);
    return bits;
}

Bytes pack(std::span<const std::uint8_t> bits) {
    Bytes bytes((bits.size() + 7) / 8);
    BitReader reader(bits);
    for (std::uint8_t& byte : bytes) byte = reader.read<std::uint8_t>(8);
    return bytes;
}

void add(std::span<std::uint8_t> bits, std::span<const std::uint8_t> other) {
    for (std::size_t i = 0; i < bits.size(); ++i) bits[i] ^= other[i];
}

Bits shift_register_sequence(std::span<const int> lags, std::uint32_t state, std::size_t length) {
    Bits sequence(length);
    for (std::uint8_t& bit : sequence) {
        for (const int lag : lags) bit ^= (state >> (lag - 1)) & 1;
        state = state << 1 | bit;
    }
    return sequence;
}

Bits harden(std::span<const float> soft) {
    Bits bits(soft.size());
    std::transform(soft.begin(), soft.end(), bits.begin(), [](float value) { return value < 0; });
    return bits;
}

double evidence(std::span<const float> soft, std::span<const std::uint8_t> word) {
    double sum = 0;
    for (std::size_t i = 0; i < soft.size(); ++i) {
        const float agreement = word[i] != 0 ? -soft[i] : soft[i];
        sum += std::numbers::ln2 + std::min(agreement, 0.0F) - std::log1p(std::exp(-std::abs(agreement)));
    }
    return sum;
}

double information(std::span<const float> soft) {
    constexpr float steps_per_nat = 8;
    static const auto table = [] {
        std::array<float, 80> bits{};
        for (std::size_t i = 0; i < bits.size(); ++i) {
            const double wrong = 1 / (1 + std::exp((static_cast<double>(i) + 0.5) / steps_per_nat));
            bits[i] = static_cast<float>(1 + wrong * std::log2(wrong) + (1 - wrong) * std::log2(1 - wrong));
        }
        return bits;
    }();
    double sum = 0;
    for (const float value : soft) {
        sum += table[static_cast<int>(std::min<float>(table.size() - 1, std::abs(value) * steps_per_nat))];
    }
    return soft.empty() ? 0 : sum / static_cast<double>(soft.size());
}

}  // namespace navwatch::fec
