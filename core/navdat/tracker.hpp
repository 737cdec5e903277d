#pragma once

#include <optional>
#include <vector>

#include "core/navdat/equaliser.hpp"

namespace navwatch::navdat {

/// Follows a signal's frequency, clock and echoes from frame to frame, either way in time.
class Tracker {
public:
    Tracker(const Timing& timing, const Layout& layout);

    [[nodiscard]] const Timing& timing() const { return timing_; }

    /// Corrects the timing by what a frame that was read with it shows.
    void correct(const Frame& frame);

    /// Moves on by whole frames, or back.
    void step(int frames);

    [[nodiscard]] double delay_spread_s() const;
    [[nodiscard]] double doppler_spread_hz() const;

private:
    struct Echo {
        double delay = 0;
        double power = 0;  ///< Beside a frame's whole power, and fading from memory.
    };

    void follow_clock(const Frame& frame);
    void follow_echoes(const Frame& frame);
    void follow_fading(const Frame& frame);
    [[nodiscard]] std::pair<double, double> extent(double least_power) const;

    Timing timing_;
    Numerology shape_;
    double resolution_;  ///< Paths closer than this many samples merge.
    std::vector<Echo> echoes_;
    std::vector<double> last_delays_;
    int frames_since_correction_ = 0;
    double drift_variance_ = 0.25;  ///< Of the clock error, in samples a frame.
    double fading_change_ = 0;
    double fading_power_ = 0;
};

}  // namespace navwatch::navdat
