#pragma once

#include <functional>
#include <span>
#include <string_view>

#include "tests/core/dsc/air.hpp"

namespace navwatch::dsc::bench {

/// How a call is sent and what happens to it on the way.
struct Scenario {
    enum class Phase { continuous, broken };
    enum class Check { right, wrong };

    std::string_view name;
    std::string_view title;
    std::string_view peer;  ///< What SDRangel's decoder is stated to reach.
    std::vector<double> eb_n0_db;
    Medium medium = Medium::hf;
    Phase phase = Phase::continuous;
    Check check = Check::right;
    int repeats = 1;             ///< More than one: a distress alert, back to back.
    double neighbour_db = -200;  ///< Another 100 Bd signal, 500 Hz away.
    dsp::ChannelSimulator::Config channel;
};

std::span<const Scenario> scenarios();

struct Tally {
    int sent = 0;
    int verified = 0;       ///< Read rightly and marked ecc_ok, at least once.
    int wrong = 0;          ///< Marked ecc_ok, and not what was sent.
    int reported = 0;       ///< Reported at all.
    int symbols_shown = 0;  ///< In calls that are not marked ecc_ok,
    int symbols_wrong = 0;  ///< and how many of those were not sent.
};

/// Each call has its own content, start, dot pattern, frequency error and polarity; the decoder is told none of them.
Tally run_trials(const Scenario& scenario, double eb_n0_db, int calls);

}  // namespace navwatch::dsc::bench
