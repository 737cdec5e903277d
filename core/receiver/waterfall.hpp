#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/dsp/periodogram.hpp"
#include "core/receiver/band.hpp"

namespace navwatch::receiver {

/// One line of a waterfall.
struct SpectrumRow {
    double time_s = 0;
    double low_hz = 0;  ///< The edges, as frequencies of the Band.
    double high_hz = 0;
    std::vector<float> level_dbfs;
};

/// The band's spectrum for display, at a cost that does not grow with the sample rate.
class Waterfall {
public:
    Waterfall(const Band& band, double rows_per_s);

    void process(std::span<const dsp::Sample> block);
    std::vector<SpectrumRow> take();  ///< Only the newest rows wait to be taken.

private:
    Band band_;
    double samples_per_row_;
    dsp::Periodogram periodogram_;
    std::uint64_t samples_ = 0;
    double next_row_;
    std::vector<SpectrumRow> rows_;
};

}  // namespace navwatch::receiver
