#pragma once

#include <vector>

#include "core/dsp/fft.hpp"
#include "core/navdat/format.hpp"
#include "core/navdat/grid.hpp"
#include "core/navdat/history.hpp"

namespace navwatch::navdat {

/// Where a frame lies in time and frequency.
struct Timing {
    double start = 0;  ///< The position of its first sample, midway between the first path and the last.
    double offset_hz = 0;
    double clock_error = 0;   ///< The fraction by which it is short.
    double delay_spread = 0;  ///< In samples, from the first path to the last.
    bool mirrored = false;

    [[nodiscard]] double frame_length() const { return frame_samples * (1 - clock_error); }
};

/// What to do with the part of the guard that no echo touches. It repeats the end of the symbol, so blending the two
/// lowers the noise, and the leakage from other signals.
enum class Taper {
    cautious,  ///< Half of it, smoothly.
    full,      ///< All of it, evenly: up to 0.9 dB less noise.
};

struct Symbols {
    Grid<dsp::Sample> cells;
    std::vector<float> erased;  ///< The fraction of each symbol that was blanked or missing.
    double power_scale = 0;     ///< The channel's power for a cell of power 1.
    double noise_gain = 1;      ///< What the taper leaves of white noise.
    Cleaning cleaned;
};

/// Turns samples into cells.
class Demodulator {
public:
    struct Request {
        int first_symbol = 0;  ///< Counted from the frame's start.
        int end_symbol = 0;
        int highest_carrier = 0;
        Taper taper = Taper::cautious;
        Cleaning cleaning;
    };

    explicit Demodulator(Mode mode);

    Symbols demodulate(const History& history, const Timing& timing, const Request& request);

private:
    float fold(const dsp::Sample* symbol, const std::vector<float>& guard_weights);

    Numerology shape_;
    dsp::Fft fft_;
    std::vector<dsp::Sample> folded_;
    std::vector<dsp::Sample> spectrum_;
};

}  // namespace navwatch::navdat
