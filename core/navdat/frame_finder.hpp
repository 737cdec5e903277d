#pragma once

#include <vector>

#include "core/navdat/demodulator.hpp"
#include "core/navdat/layout.hpp"
#include "core/navdat/symbol_finder.hpp"

namespace navwatch::navdat {

/// Where a frame may be.
struct Sighting {
    Mode mode = Mode::a;
    Bandwidth bandwidth = Bandwidth::khz_10;
    std::vector<int> pilot_order;
    Timing timing;
    double score = 0;
};

/// What came of following a clue.
struct FrameSearch {
    SymbolClue clue;
    Grid<dsp::Sample> cells;    ///< As received, at the clue's offset.
    double start = 0;           ///< The position of their symbol 0.
    bool pilots_found = false;  ///< Cells repeat where some grid of pilots would be. The next three are of that grid.
    Bandwidth bandwidth = Bandwidth::khz_10;
    double offset_hz = 0;
    double pilot_fit = 0;             ///< The share of their power that one path explains, given the pilots' signs.
    std::vector<Sighting> sightings;  ///< Likeliest first.
    std::vector<Sighting> guesses;    ///< Each place where the pilots allow a frame of any kind to start.
};

/// The second step of acquisition. From the places and then the signs of the pilots it finds the bandwidth, the whole
/// offset and which way up the spectrum is; from the sync symbol, the head frames that lie within [from, to).
FrameSearch find_frames(const History& history, const SymbolClue& clue, std::int64_t from, std::int64_t to,
                        const Conventions& conventions);

}  // namespace navwatch::navdat
