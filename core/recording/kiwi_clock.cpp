#include "core/recording/kiwi_clock.hpp"

#include <cmath>

#include "core/recording/buffered_source.hpp"

namespace navwatch::recording {

void KiwiClock::add_stamp(std::string_view chunk, double frames_before) {
    const double week_s = little_endian<std::uint32_t>(chunk, 2) + little_endian<std::uint32_t>(chunk, 6) * 1e-9;
    stamps_.push_back({week_s, frames_before});
}

std::optional<double> KiwiClock::sample_rate_hz(double nominal_hz) const {
    // Far more than rounding explains, and far less than an empty stamp, a lost block or the end of the week does.
    constexpr double tolerance = 0.01;
    double frames = 0;
    double seconds = 0;
    for (std::size_t i = 1; i < stamps_.size(); ++i) {
        const double step_frames = stamps_[i].frame - stamps_[i - 1].frame;
        const double step_s = stamps_[i].week_s - stamps_[i - 1].week_s;
        if (std::abs(step_s * nominal_hz - step_frames) >= tolerance * step_frames) continue;
        frames += step_frames;
        seconds += step_s;
    }
    if (seconds <= 0) return std::nullopt;
    return frames / seconds;
}

}  // namespace navwatch::recording
