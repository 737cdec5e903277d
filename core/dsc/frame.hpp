#pragma once

#include <optional>
#include <vector>

#include "core/dsc/demodulator.hpp"

namespace navwatch::dsc {

/// The symbols of a call or of an expansion, as probabilities from all their copies.
struct SoftSequence {
    std::vector<Likelihoods> symbols;  ///< Each sums to 1.
    std::optional<Likelihoods> check;  ///< None if no end of sequence was heard.
    double evidence = 0;               ///< The log likelihood ratio, against there being no such sequence.
};

struct Frame {
    SoftSequence call;
    std::optional<SoftSequence> expansion;
    bool wants_more = false;  ///< Later slots may hold more of it.

    // Parts of the call's evidence that a periodic signal cannot fake.
    double start_evidence = 0;     ///< From the phasing's count-down and the format specifier.
    double distinct_evidence = 0;  ///< All, less what comes of one symbol following another of the same.

    /// The likeliest symbol in each slot, up to the last that belongs to the frame.
    Symbols slots;
};

/// The automatic service's longest call has 33 symbols.
inline constexpr std::size_t longest_sequence = 36;

/// A symbol is shown if it is this likely.
inline constexpr double sure_symbol = 0.995;

/// Joins the copies, and finds where the call and its expansion end. It takes at least the slots up to the last copy
/// of the format specifier.
Frame find_frame(const SoftSlots& slots);

int likeliest(const Likelihoods& likelihoods);

/// Multiplies `into` by `other` and scales it to a sum of 1. Returns the sum before scaling.
double combine(Likelihoods& into, const Likelihoods& other);

}  // namespace navwatch::dsc
