#pragma once

#include <array>
#include <deque>
#include <vector>

#include "core/dsp/fft.hpp"
#include "core/navdat/format.hpp"
#include "core/navdat/history.hpp"

namespace navwatch::navdat {

/// A sign of OFDM symbols.
struct SymbolClue {
    Mode mode = Mode::a;
    int phase = 0;         ///< Symbols start at the positions that leave this remainder.
    double offset_hz = 0;  ///< Give or take any number of carriers.
    double strength = 0;   ///< Noise gives about 6.
    int hops = 0;          ///< How far back it was seen.
};

/// The first step of acquisition, and all that runs on an empty channel. Each guard repeats the end of its symbol: this
/// looks for that in each mode and bandwidth, over the last one to four hops of a frame's length.
class SymbolFinder {
public:
    SymbolFinder();

    /// Where the history must reach before the next hop.
    [[nodiscard]] std::int64_t next_hop_end() const;

    void hop(const History& history);

    /// The best few, from the last `hops` at most.
    [[nodiscard]] std::vector<SymbolClue> clues(int hops) const;

private:
    /// The correlation of a guard that starts at each point of the symbol, scaled so that noise has power 1.
    using Fold = std::vector<dsp::Sample>;
    using Folds = std::array<std::array<Fold, all_modes.size()>, all_bandwidths.size()>;

    std::vector<dsp::Sample> band(const std::vector<dsp::Sample>& spectrum, std::size_t index);
    [[nodiscard]] SymbolClue best_clue(int hops, std::size_t band, Mode mode) const;

    dsp::Fft forward_;
    std::vector<dsp::Fft> inverses_;
    std::int64_t position_ = 0;
    std::deque<Folds> folds_;  ///< Newest first.
};

}  // namespace navwatch::navdat
