#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "core/fec/bits.hpp"

namespace navwatch::fec {

/// A polar code without bit reversal, of which only some stretches are sent.
class PolarCode {
public:
    struct Stretch {
        std::size_t from;
        std::size_t to;
    };

    /// What the receiver knows of the bits that are not sent.
    enum class Unsent { unknown, zero };

    struct Candidate {
        Bits information;
        float penalty = 0;  ///< The sum of the soft bits that it contradicts.
    };

    using KnownBits = std::vector<std::optional<std::uint8_t>>;

    /// `frozen` has a digit for each input, a power of two in all: 1 is frozen, 0 carries information.
    PolarCode(std::string_view frozen, std::initializer_list<Stretch> sent, Unsent unsent);

    [[nodiscard]] std::size_t information_bits() const { return free_.size(); }
    [[nodiscard]] std::size_t sent_bits() const { return sent_.size(); }

    [[nodiscard]] Bits encode(std::span<const std::uint8_t> information) const;

    /// Successive-cancellation list decoding; the likeliest comes first. Information bits that are `known` count as
    /// frozen, which makes the code stronger for the others.
    [[nodiscard]] std::vector<Candidate> decode(std::span<const float> soft, std::size_t list_size,
                                                const KnownBits& known = {}) const;

private:
    std::size_t length_;
    std::vector<std::size_t> free_;
    std::vector<std::size_t> sent_;
    Unsent unsent_;
};

}  // namespace navwatch::fec
