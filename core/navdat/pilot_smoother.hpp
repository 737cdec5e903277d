#pragma once

#include "core/dsp/sample.hpp"
#include "core/navdat/format.hpp"
#include "core/navdat/noise_map.hpp"

namespace navwatch::navdat {

/// The channel on the odd carriers, which are those that have pilots, in each symbol of one frame.
struct SmoothedPilots {
    Grid<dsp::Sample> gains;
    double doppler_hz = 0;  ///< The mean shift.
    double error = 0;       ///< The variance of a gain, on a carrier whose noise is at the floor.
    double freedom = 1;     ///< How many independent values a carrier's gains amount to.
};

/// How surely the pilots repeat from one period to the next: noise gives 1 on average, and above x once in e^x times.
double pilot_repetition(const Grid<dsp::Sample>& cells, const Grid<float>& references, const NoiseMap& noise,
                        const Numerology& shape);

/// Channel estimation, along time. Of several Doppler spreads it takes the one that makes the pilots likeliest, and
/// applies its Wiener filter: a plain average for a steady channel, interpolation for a fast one.
///
/// `references` has the value of each known cell, and 0 elsewhere. Both grids may reach beyond the frame.
SmoothedPilots smooth_pilots(const Grid<dsp::Sample>& cells, const Grid<float>& references, const NoiseMap& noise,
                             const Numerology& shape);

}  // namespace navwatch::navdat
