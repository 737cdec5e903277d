#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/dsp/channel_simulator.hpp"
#include "core/dsp/oscillator.hpp"
#include "core/dsp/resampler.hpp"
#include "core/dsp/transmitter.hpp"

namespace navwatch::shore {

/// One transmission as it arrives in a band of another rate: by way of its paths, and away from the centre.
class Arrival {
public:
    struct Config {
        double sample_rate_hz = 0;
        double offset_hz = 0;
        double level_dbfs = 0;
        double clock_ppm = 0;
        std::vector<dsp::ChannelSimulator::Path> paths;
        std::uint64_t seed = 1;
    };

    Arrival(std::unique_ptr<dsp::Transmitter> transmitter, const Config& config);

    /// Adds the next samples to `out`. Returns how many: fewer where the transmission ends.
    std::size_t add_to(std::span<dsp::Sample> out);

private:
    void refill();

    std::unique_ptr<dsp::Transmitter> transmitter_;  ///< None once it has ended.
    dsp::ChannelSimulator paths_;
    dsp::Resampler resampler_;
    dsp::Oscillator carrier_;
    float amplitude_;
    std::vector<dsp::Sample> faded_;
    std::vector<dsp::Sample> ready_;
    std::size_t used_ = 0;
};

}  // namespace navwatch::shore
