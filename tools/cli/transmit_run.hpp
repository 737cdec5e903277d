#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/shore/fields.hpp"

namespace navwatch::cli {

struct TransmitJob {
    std::vector<std::string> words;  ///< Perhaps a system; then files, or lines of text.
    std::vector<std::string> texts;
    std::string programme;
    std::string watch;

    shore::Fields service{"--"};
    shore::Fields message{"--"};
    shore::Fields signal{"--"};
    shore::Fields run{"--"};  ///< start, duration, and what is said of the monitor.

    std::string out = "-";
    std::string container;
    bool audio = false;
    std::string monitor;
    bool real_time = false;
    bool dry_run = false;
    std::string report;
    bool json = false;
    bool quiet = false;
};

/// Writes the signal and the report. Returns the exit status.
int run_transmit(const TransmitJob& job);

}  // namespace navwatch::cli
