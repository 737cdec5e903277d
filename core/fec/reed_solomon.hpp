#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/fec/bits.hpp"

namespace navwatch::fec {

/// A systematic Reed–Solomon code over GF(2^m), shortened to any length. Its generator has the roots α^1 to α^(n−k).
/// A word is bits: the information and then the parity, each symbol from its most significant bit.
class ReedSolomon {
public:
    /// The field's polynomial is primitive, of degree 8 at most, and has its highest term: 0x89 is x^7 + x^3 + 1.
    ReedSolomon(unsigned field_polynomial, std::size_t n, std::size_t k);

    [[nodiscard]] std::size_t word_bits() const { return n_ * symbol_bits_; }
    [[nodiscard]] std::size_t information_bits() const { return k_ * symbol_bits_; }

    [[nodiscard]] Bits encode(std::span<const std::uint8_t> information) const;

    /// The code word that differs from this in at most (n − k)/2 symbols, if there is one.
    [[nodiscard]] std::optional<Bits> correct(std::span<const std::uint8_t> word) const;

private:
    using Symbols = std::vector<unsigned>;  ///< As a polynomial, the constant term comes first.

    [[nodiscard]] unsigned times(unsigned a, unsigned b) const;
    [[nodiscard]] unsigned inverse(unsigned a) const { return powers_[(powers_.size() - logs_[a]) % powers_.size()]; }
    [[nodiscard]] unsigned evaluate(const Symbols& polynomial, unsigned x) const;
    [[nodiscard]] Symbols product(const Symbols& a, const Symbols& b) const;
    [[nodiscard]] Symbols error_locator(const Symbols& syndromes) const;
    [[nodiscard]] Symbols to_symbols(std::span<const std::uint8_t> bits) const;
    [[nodiscard]] Bits to_bits(const Symbols& symbols) const;

    int symbol_bits_;
    std::size_t n_;
    std::size_t k_;
    Symbols powers_;  ///< Of α.
    Symbols logs_;
    Symbols generator_{1};
};

}  // namespace navwatch::fec
