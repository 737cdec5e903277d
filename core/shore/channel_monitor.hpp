#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/dsp/noise_blanker.hpp"
#include "core/dsp/periodogram.hpp"
#include "core/receiver/band.hpp"
#include "core/shore/multiplexer.hpp"

namespace navwatch::shore {

/// Tells from a monitoring receiver's samples whether anyone is on the channel (M.2058-1 A2-1.3.8). It compares the
/// channel with the noise on either side, so it needs no calibration. Lightning is blanked first.
class ChannelMonitor {
public:
    struct Config {
        receiver::Band band;
        double frequency_hz = 0;
        double bandwidth_hz = 0;
        std::optional<double> busy_above_dbfs;  ///< A fixed threshold instead, for a receiver with a narrow filter.
    };

    /// Throws std::invalid_argument if the band does not hold the channel and, without a threshold, noise beside it.
    explicit ChannelMonitor(const Config& config);

    void process(std::span<const dsp::Sample> samples);

    /// Judges the samples since the last call: about a second's.
    Occupancy take();

private:
    Config config_;
    std::size_t size_;
    dsp::NoiseBlanker blanker_;
    dsp::Periodogram periodogram_;
    std::vector<dsp::Sample> blanked_;
    std::vector<std::size_t> inside_;
    std::vector<std::size_t> beside_;
};

}  // namespace navwatch::shore
