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

/// NAVDAT on 500 kHz with NAVTEX on 518 kHz, and DSC on 2187.5 kHz. Each is a programme, demo_*.json. Every text and
/// the chart say that they are simulated, and no call is one of distress: a demo on a ship's bridge must not be taken
/// for one. NAVDAT comes every 18 s, which is less than a browser is given of the past when it connects.
std::vector<DemoBand> demo_bands();

}  // namespace navwatch::shore
