#pragma once

#include <span>
#include <vector>

#include "core/receiver/band.hpp"

namespace navwatch::receiver {

/// What a signal looks like in a spectrum. Only a decoder can say what it is.
enum class Shape {
    carrier,
    two_tones,  ///< 170 Hz apart: NAVTEX, or DSC on MF and HF.
    flat_top,   ///< 1, 3, 5 or 10 kHz wide: NAVDAT.
    fm,         ///< A hump some 10 kHz wide: DSC on VHF.
};

struct Sighting {
    Shape shape = Shape::carrier;
    double offset_hz = 0;
    double width_hz = 0;
    double contrast_db = 0;  ///< Above what lies beside it.
    double level_db = 0;     ///< In one bin.
};

/// Finds the shapes in a dsp::Periodogram of the band that averages `frames` frames. Strongest first within a shape.
///
/// Each test compares a signal with its own surroundings, so the noise need not be flat. Thresholds follow from the
/// spread that noise has after that much averaging. A false sighting only costs a decoder's time, so they are low.
std::vector<Sighting> find_shapes(const Band& band, std::span<const float> spectrum, double frames, bool with_fm);

}  // namespace navwatch::receiver
