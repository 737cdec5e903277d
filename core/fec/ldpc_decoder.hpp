#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/fec/bits.hpp"
#include "core/fec/ldpc_code.hpp"

namespace navwatch::fec {

/// Layered sum-product decoding in 16-bit integers, sixteen checks at a time. It can be stopped, given better soft
/// bits and run on, which is how it takes turns with a demapper.
class LdpcDecoder {
public:
    explicit LdpcDecoder(LdpcCode code);

    [[nodiscard]] const LdpcCode& code() const { return code_; }

    /// Begins a block of n soft bits.
    void start(std::span<const float> soft);

    /// Replaces the block's soft bits, and keeps what the checks have learnt.
    void revise(std::span<const float> soft);

    /// Iterates until every check holds, which it returns, or for this long.
    bool run(int max_iterations);

    [[nodiscard]] int iterations() const { return iterations_; }  ///< Since start().
    [[nodiscard]] std::size_t failed_checks() const;
    [[nodiscard]] Bits bits() const;           ///< The n bits as now decided.
    [[nodiscard]] SoftBits extrinsic() const;  ///< What the checks say of each, without its own soft bit.

private:
    [[nodiscard]] std::size_t failed_checks(const std::vector<LdpcMatrix::Entry>& row) const;
    [[nodiscard]] std::size_t index_of(const LdpcMatrix::Entry& entry) const;
    [[nodiscard]] std::vector<std::int16_t> word_beliefs() const;
    void set_beliefs(std::span<const std::int16_t> word);
    void iterate();

    LdpcCode code_;
    std::size_t padded_lift_;
    std::size_t stride_;
    /// Each column's beliefs twice over, so that any rotation of it is one stretch of memory.
    std::vector<std::int16_t> beliefs_;
    std::vector<std::size_t> rotation_;   ///< The shift at which each column was last written.
    std::vector<std::int16_t> messages_;  ///< From checks to bits, in the order of use.
    std::vector<std::int16_t> channel_;
    int iterations_ = 0;
};

}  // namespace navwatch::fec
