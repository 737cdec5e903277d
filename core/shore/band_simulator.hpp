#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "core/dsp/random.hpp"
#include "core/dsp/transmitter.hpp"
#include "core/shore/arrival.hpp"

namespace navwatch::shore {

/// An endless band of noise, with stations in it that each send one transmission after another.
class BandSimulator {
public:
    struct Turn {
        double pause_s = 0;                             ///< The silence before it.
        std::unique_ptr<dsp::Transmitter> transmitter;  ///< None: the station has closed down.
    };

    struct Station {
        double offset_hz = 0;
        double level_dbfs = 0;
        std::function<Turn(int)> programme;  ///< Gives turn 0, 1, 2…
    };

    struct Config {
        double sample_rate_hz = 0;
        double noise_dbfs_per_hz = -300;
        std::vector<Station> stations;
        std::uint64_t seed = 1;
    };

    explicit BandSimulator(const Config& config);

    void read(std::span<dsp::Sample> out);

private:
    struct Sender {
        Station station;
        int turn = 0;
        bool closed = false;
        std::uint64_t pause_left = 0;
        std::optional<Arrival> arrival;
    };

    void take_turn(Sender& sender) const;
    void add(Sender& sender, std::span<dsp::Sample> out) const;

    double sample_rate_hz_;
    float noise_amplitude_;
    dsp::Random random_;
    std::vector<Sender> senders_;
};

}  // namespace navwatch::shore
