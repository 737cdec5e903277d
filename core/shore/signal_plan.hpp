#pragma once

#include <cstdint>

#include "core/dsp/channel_simulator.hpp"
#include "core/recording/sample_format.hpp"
#include "core/shore/broadcast.hpp"

namespace navwatch::shore {

/// How a service becomes samples, and what befalls it on the way.
struct SignalPlan {
    recording::SampleFormat format;
    double sample_rate_hz = 0;
    double center_hz = 0;
    Stage stage = Stage::radio;
    double offset_hz = 0;  ///< Where the signal belongs among the samples.
    double bandwidth_hz = 0;
    double level_dbfs = 0;

    std::vector<dsp::ChannelSimulator::Path> paths;
    double clock_ppm = 0;
    dsp::ChannelSimulator::Config reception;  ///< The frequency error, noise and lightning.

    [[nodiscard]] bool is_audio() const { return format.channels == 1; }
};

/// From the fields of the groups `signal` and `conditions`. Throws FieldError.
SignalPlan read_signal_plan(const Service& service, Fields fields);

}  // namespace navwatch::shore
