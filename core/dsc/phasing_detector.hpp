#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/dsc/modem.hpp"
#include "core/dsp/sample.hpp"

namespace navwatch::dsc {

/// Something that resembles the start of a call.
struct Sighting {
    std::int64_t start = 0;  ///< The sample at which slot 0 starts.
    double offset_hz = 0;
    bool mirrored = false;
    float significance = 0;  ///< In standard deviations of chance; a perfect match has 13.4.
    float strength = 0;      ///< Grows with the signal, so it tells the true sighting from its echoes.
};

/// Watches for the phasing and a format specifier, at every frequency within the pull-in and in either polarity. This
/// is all that runs while the channel is idle.
class PhasingDetector {
public:
    static constexpr std::size_t step_samples = 2 * samples_per_bit;

    explicit PhasingDetector(const Modem& modem);

    /// Takes step_samples samples, and appends what they bring to light.
    void step(std::span<const dsp::Sample> samples, std::vector<Sighting>& sightings);

private:
    void measure_tick(const dsp::Sample* window);
    [[nodiscard]] Sighting sighting_at(std::size_t index, float match) const;

    double spacing_hz_;
    std::size_t centres_;
    std::size_t tones_;  ///< Rounded up to whole vectors.
    std::size_t window_length_;
    std::vector<float> real_taps_;  ///< For each sample of the window, a row of tones.
    std::vector<float> imag_taps_;
    std::vector<dsp::Sample> window_;
    std::vector<float> magnitude_;
    std::vector<float> level_;

    // For each tick, a row of centres.
    std::vector<float> soft_bits_;  ///< From about −1 to 1, whatever the level.
    std::vector<float> levels_;
    std::int64_t first_tick_;
};

}  // namespace navwatch::dsc
