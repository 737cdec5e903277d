#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace navwatch::fec {

using Bits = std::vector<std::uint8_t>;  ///< One bit an element.
using Bytes = std::vector<std::uint8_t>;
/// Log-likelihood ratios, ln P(0)/P(1): positive means 0.
using SoftBits = std::vector<float>;

/// Appends the low `width` bits of a value, most significant first.
template <typename Value>
void append(Bits& bits, Value value, int width) {
    for (int i = width - 1; i >= 0; --i) bits.push_back((static_cast<std::uint64_t>(value) >> i) & 1);
}

/// Reads fields, most significant bit first. Past the end it reads zeros.
class BitReader {
public:
    explicit BitReader(std::span<const std::uint8_t> bits) : bits_(bits) {}

    template <typename Value = int>
    Value read(int width) {
        std::uint32_t value = 0;
        for (int i = 0; i < width; ++i, ++position_) {
            value = value << 1 | (position_ < bits_.size() ? bits_[position_] : 0);
        }
        return static_cast<Value>(value);
    }

    [[nodiscard]] std::size_t position() const { return position_; }

private:
    std::span<const std::uint8_t> bits_;
    std::size_t position_ = 0;
};

Bits unpack(std::span<const std::uint8_t> bytes);
Bytes pack(std::span<const std::uint8_t> bits);  ///< Zeros fill the last byte.

/// bits ^= other, which is at least as long.
void add(std::span<std::uint8_t> bits, std::span<const std::uint8_t> other);

/// The sequence x[n] = x[n − lags[0]] ⊕ x[n − lags[1]] ⊕ …, where bit i of `state` is x[−1 − i].
Bits shift_register_sequence(std::span<const int> lags, std::uint32_t state, std::size_t length);

Bits harden(std::span<const float> soft);

/// How much likelier the soft bits make this word than a random one, in nats. Noise lifts a given word above x with a
/// probability under e^−x, however badly the soft bits are scaled.
double evidence(std::span<const float> soft, std::span<const std::uint8_t> word);

/// What the soft bits claim to know: from 0 to 1 bit each, on average.
double information(std::span<const float> soft);

}  // namespace navwatch::fec
