#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <optional>
#include <span>

#include "core/fec/ldpc_decoder.hpp"
#include "core/navdat/block_code.hpp"
#include "core/navdat/qam.hpp"

namespace navwatch::navdat {

/// Soft bits with this much more information than the code's rate are sure to decode, and with this much less not to.
inline constexpr double decisive_information = 0.15;

/// One block of a frame, and how far it got.
struct Block {
    enum class Outcome {
        lost,
        bad_crc,  ///< The LDPC checks hold, but not the CRC.
        decoded,
        combined,       ///< Decoded together with an earlier broadcast of it.
        without_parity  ///< It came without errors and its CRC holds, but the parity is not of our matrix.
    };

    Outcome outcome = Outcome::lost;
    fec::SoftBits soft;      ///< From the cells alone.
    double information = 0;  ///< In each soft bit.
    int iterations = 0;
    fec::Bits word;  ///< What was sent, as far as it is known.
    fec::Bits payload;
    bool presignal = false;  ///< This can be told even of a lost block.

    [[nodiscard]] bool has_payload() const { return outcome >= Outcome::decoded; }
    [[nodiscard]] bool is_read() const { return has_payload() || presignal; }
    [[nodiscard]] std::size_t bit_errors() const;  ///< In the soft bits, among those of `word`.
};

/// `test` may be a member, such as &Block::is_read.
template <typename Test>
bool any_block(const std::vector<Block>& blocks, Test test) {
    return std::any_of(blocks.begin(), blocks.end(), [&](const Block& block) { return std::invoke(test, block); });
}

/// Decodes the blocks of one format under one set of conventions.
class BlockDecoder {
public:
    enum class Patience {
        full,
        brief,  ///< For a guess, which is most likely wrong.
    };

    BlockDecoder(const Format& format, Conventions conventions);

    [[nodiscard]] const Format& format() const { return format_; }
    [[nodiscard]] const Conventions& conventions() const { return conventions_; }
    [[nodiscard]] const Qam& qam() const { return qam_; }
    [[nodiscard]] const fec::LdpcCode& code() const { return ldpc_.code(); }
    [[nodiscard]] double code_rate() const { return static_cast<double>(code().k()) / static_cast<double>(code().n()); }

    /// `cells` are all the data cells of the frame. The demapper and the LDPC decoder take turns.
    Block decode(std::span<const SoftCell> cells, std::size_t index, Patience patience);

    /// Sets the outcome, word and payload of a block from other soft bits than its own.
    void decode(Block& block, std::span<const float> soft, std::size_t index);

    /// For a block of a head frame.
    void recognise_presignal(Block& block, std::size_t index) const;

private:
    void correct(Block& block, std::span<const float> soft, std::size_t index, Patience patience,
                 const Demapper* demapper);

    Format format_;
    Conventions conventions_;
    Qam qam_;
    fec::LdpcDecoder ldpc_;
};

}  // namespace navwatch::navdat
