#pragma once

#include <span>
#include <vector>

#include "core/dsp/noise_blanker.hpp"
#include "core/dsp/periodogram.hpp"
#include "core/receiver/signal_shapes.hpp"

namespace navwatch::receiver {

/// Keeps two spectra of the band and looks for signals in both: the newest, for calls that are over in half a second,
/// and an average of some seconds, for weak signals.
class BandSearch {
public:
    explicit BandSearch(const Band& band);

    void process(std::span<const dsp::Sample> block);
    void finish();

    /// What shows now. Call it about twice a second.
    std::vector<Sighting> look();

private:
    void drop_fleeting_tones(std::vector<Sighting>& sightings, std::span<const float> newest);

    Band band_;
    std::size_t frame_size_;
    std::size_t frame_period_;  ///< In a wide band, only one frame in this many samples is looked at.
    std::size_t position_ = 0;
    dsp::NoiseBlanker blanker_;
    dsp::Periodogram periodogram_;
    std::vector<dsp::Sample> blanked_;
    std::vector<float> average_;
    std::vector<double> earlier_tones_hz_;  ///< Where the last look saw two tones.
    double weight_ = 0;                     ///< Of the frames in the average, and of their squares.
    double squared_weight_ = 0;
};

}  // namespace navwatch::receiver
