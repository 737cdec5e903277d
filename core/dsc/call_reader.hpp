#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/dsc/frame.hpp"
#include "core/dsc/phasing_detector.hpp"

namespace navwatch::dsc {

struct Reading {
    Frame frame;
    double start = 0;  ///< Of slot 0, in samples from the first that the reader was given.
    double end = 0;
    double offset_hz = 0;
    bool mirrored = false;
    double level_dbfs = 0;
    double snr_db = 0;
};

/// Reads the call at a sighting, with all its samples in hand.
class CallReader {
public:
    /// Samples to give before slot 0: room for the filter, and for the clock to be off.
    static constexpr std::size_t lead_samples = 5 * samples_per_bit;

    explicit CallReader(const Modem& modem);

    /// None if it is no call after all. The samples must reach beyond the format specifier's last copy.
    [[nodiscard]] std::optional<Reading> read(std::span<const dsp::Sample> samples, const Sighting& sighting) const;

private:
    [[nodiscard]] std::vector<dsp::Sample> tune(std::span<const dsp::Sample> samples, const Sighting& sighting) const;

    Modem modem_;
    std::vector<float> taps_;
};

}  // namespace navwatch::dsc
