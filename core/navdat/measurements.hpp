#pragma once

#include <span>

#include "core/navdat/tracker.hpp"

namespace navwatch::navdat {

/// What a frame that is present shows of the signal and the channel.
NavdatSignal measure_signal(const Frame& frame, const Layout& layout, const Tracker& tracker);

/// Adds the constellation and the MER. `sent` has the point that each cell is taken for.
void measure_modulation(NavdatSignal& signal, std::span<const SoftCell> cells, std::span<const dsp::Sample> sent);

}  // namespace navwatch::navdat
