#pragma once

#include <array>
#include <vector>

#include "core/dsc/levels.hpp"
#include "core/dsc/synchronizer.hpp"

namespace navwatch::dsc {

/// A number for each symbol.
using Likelihoods = std::array<double, symbol_count>;

/// For each slot, how well each symbol explains it, with a mean of 1. Noise, or bits that are no character, give all 1.
using SoftSlots = std::vector<Likelihoods>;

/// How long a transmitter and the path keep the phase. The longer, the less noise gets into a decision.
enum class Coherence {
    bit,
    run,        ///< Until the tone changes.
    character,  ///< Across changes of tone.
};

/// Matches every character against every slot.
SoftSlots demodulate(const WeightedBits& bits, Coherence coherence, const PhaseTrack& phase = {});

}  // namespace navwatch::dsc
