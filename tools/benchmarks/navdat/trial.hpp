#pragma once

#include <cstddef>
#include <functional>
#include <optional>

#include "tests/core/navdat/air.hpp"

namespace navwatch::navdat::bench {

/// What lies between the transmitter and the decoder, beside white noise and errors of 50 Hz and 30 ppm.
struct Scene {
    Format format;
    Conventions conventions;  ///< The transmitter's. The decoder has the defaults.
    std::vector<dsp::ChannelSimulator::Path> paths;
    dsp::ChannelSimulator::Lightning lightning;
    std::function<air::Signal(const air::Signal&, const air::Channel&)> receive =
        [](const auto& sent, const auto& channel) { return air::through(channel, sent); };
};

struct Losses {
    std::size_t sent = 0;
    std::size_t lost = 0;   ///< Those of frames that were never found count too.
    std::size_t wrong = 0;  ///< Taken for good, but not what was sent.

    [[nodiscard]] double share() const { return static_cast<double>(lost) / static_cast<double>(sent); }
};

/// Sends broadcasts of 40 s, each to a new decoder and with no pre-signal, until enough blocks are sent or lost.
Losses count_losses(const Scene& scene, double es_n0_db, std::size_t blocks, std::size_t enough_lost);

/// Prints the curve from `from_db` up, and returns the Es/N0 at which it crosses 1% of blocks lost.
std::optional<double> print_curve(const Scene& scene, double from_db, double step_db, std::size_t blocks);

}  // namespace navwatch::navdat::bench
