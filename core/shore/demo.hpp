#pragma once

#include <string>
#include <vector>

#include "core/message/message.hpp"
#include "core/shore/band_simulator.hpp"

namespace navwatch::shore {

struct DemoBand {
    struct Channel {
        System system;
        double frequency_hz;
    };

    std::string name;
    double center_hz = 0;
    std::vector<Channel> channels;
    BandSimulator::Config simulation;
};

/// NAVDAT on 500 kHz with NAVTEX on 518 kHz, and DSC on 2187.5 kHz. Every text and the chart say that they are
/// simulated.
std::vector<DemoBand> demo_bands();

}  // namespace navwatch::shore
