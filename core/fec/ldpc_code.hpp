#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/fec/bits.hpp"

namespace navwatch::fec {

/// The base matrix of a quasi-cyclic LDPC code. An entry of row i puts bit column·lift + (z + shift) mod lift into
/// check i·lift + z. The last rows.size() columns are the parity.
struct LdpcMatrix {
    struct Entry {
        std::size_t column = 0;
        std::size_t shift = 0;

        bool operator==(const Entry&) const = default;
    };

    static constexpr std::size_t max_row_entries = 64;

    std::size_t columns = 0;
    std::size_t lift = 0;
    std::vector<std::vector<Entry>> rows;

    [[nodiscard]] std::size_t word_bits() const { return columns * lift; }
    [[nodiscard]] std::size_t parity_bits() const { return rows.size() * lift; }
    [[nodiscard]] std::size_t information_bits() const { return word_bits() - parity_bits(); }

    bool operator==(const LdpcMatrix&) const = default;
};

/// A matrix cut to size. A block is `k` information bits and then the first `n − k` parity bits; zeros that are not
/// sent make up the matrix's other information bits.
class LdpcCode {
public:
    enum class Zeros { last, first };

    /// Throws std::invalid_argument if the matrix is malformed or too small.
    LdpcCode(LdpcMatrix matrix, std::size_t n, std::size_t k, Zeros zeros = Zeros::last);

    [[nodiscard]] const LdpcMatrix& matrix() const { return matrix_; }
    [[nodiscard]] std::size_t n() const { return n_; }
    [[nodiscard]] std::size_t k() const { return k_; }

    /// Where a bit of the block lies in the matrix's word.
    [[nodiscard]] std::size_t position(std::size_t bit) const {
        return bit < k_ ? first_information_ + bit : matrix_.information_bits() + bit - k_;
    }

    /// True for the usual matrices, whose parity part is triangular or dual-diagonal. Any other can only be decoded.
    [[nodiscard]] bool can_encode() const { return steps_.size() == matrix_.rows.size(); }

    /// Throws std::invalid_argument unless can_encode().
    [[nodiscard]] Bits encode(std::span<const std::uint8_t> information) const;

private:
    /// A check row, or a sum of them, that gives one more parity column.
    struct Step {
        LdpcMatrix::Entry unknown;
        std::vector<LdpcMatrix::Entry> known;
    };

    void plan_encoding();

    LdpcMatrix matrix_;
    std::size_t n_;
    std::size_t k_;
    std::size_t first_information_;
    std::vector<Step> steps_;
};

}  // namespace navwatch::fec
