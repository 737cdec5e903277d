#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tests/core/navtex/scene.hpp"

namespace navwatch::navtex::bench {

/// How a trial reaches the decoder.
enum class Route {
    searched,  ///< Real audio at some frequency, to a receiver that is told nothing.
    tuned,     ///< I/Q within 150 Hz of a channel's centre, to its decoder.
};

enum class Source { generated, mondolfo };

struct Condition {
    std::string name;
    std::optional<double> peer_db;  ///< Where fldigi, tuned by hand, has 4% errors.
    double first_guess_db = 0;
    Source source = Source::generated;
    scene::Keying keying;
    dsp::ChannelSimulator::Config channel;
    double phasing_s = 10;
    int broadcasts = 1;                  ///< The last one is scored.
    std::optional<double> neighbour_db;  ///< Other FSK 350 Hz away, this much stronger.
    std::optional<double> carrier_db;    ///< A carrier within the signal, this much stronger.
};

std::vector<Condition> conditions();

struct Outcome {
    std::string sent;
    std::vector<Message> messages;
};

Outcome run_trial(const Condition& condition, Route route, double ebn0_db, std::uint64_t seed);

}  // namespace navwatch::navtex::bench
