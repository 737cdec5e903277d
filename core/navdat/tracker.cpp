#include "core/navdat/tracker.hpp"

#include <algorithm>

namespace navwatch::navdat {
namespace {

constexpr double frequency_gain = 0.7;
constexpr double doubtful_repetition = 15;
constexpr double highest_clock_error = 500e-6;
constexpr double echo_memory = 0.85;
constexpr double faintest_echo = 0.004;
constexpr double notable_echo = 0.03;

}  // namespace

Tracker::Tracker(const Timing& timing, const Layout& layout)
    : timing_(timing), shape_(layout.shape()), resolution_(shape_.useful / (2.0 * layout.highest_carrier() + 1)) {}

void Tracker::step(int frames) {
    timing_.start += frames * timing_.frame_length();
    frames_since_correction_ += frames;
}

void Tracker::correct(const Frame& frame) {
    if (!frame.present) return;
    const double gain =
        echoes_.empty() ? 1 : frequency_gain * frame.repetition / (frame.repetition + doubtful_repetition);
    timing_.offset_hz += gain * (timing_.mirrored ? -frame.doppler_hz : frame.doppler_hz);
    follow_clock(frame);
    follow_echoes(frame);
    follow_fading(frame);
    frames_since_correction_ = 0;
}

/// A Kalman filter on how far the strongest path has moved.
void Tracker::follow_clock(const Frame& frame) {
    constexpr double wander = 1e-6;
    if (last_delays_.empty() || frames_since_correction_ == 0) return;
    const Path& strongest = frame.paths.front();
    double moved = shape_.useful;
    for (const double delay : last_delays_) {
        if (std::abs(strongest.delay - delay) < std::abs(moved)) moved = strongest.delay - delay;
    }
    if (std::abs(moved) > resolution_ + 1) return;
    for (Echo& echo : echoes_) echo.delay += moved;

    const double pilot_energy = 2 * frame_samples / (resolution_ * shape_.pilot_spacing());
    const double blur = frame.noise.floor() / (strongest.power * pilot_energy + 1e-30) +
                        0.05 * std::abs(1 - strongest.power / frame.cell_power);
    const double frames = frames_since_correction_;
    const double gain = drift_variance_ / (drift_variance_ + blur * std::pow(resolution_ / frames, 2) + wander);
    drift_variance_ = drift_variance_ * (1 - gain) + wander;
    timing_.clock_error = std::clamp(timing_.clock_error - gain * moved / (frames * frame_samples),
                                     -highest_clock_error, highest_clock_error);
}

/// Keeps the frame's start midway between the first and the last echo that matter, even while one of them fades.
void Tracker::follow_echoes(const Frame& frame) {
    for (Echo& echo : echoes_) echo.power *= echo_memory;
    last_delays_.clear();
    for (const Path& path : frame.paths) {
        if (!last_delays_.empty() && path.power < frame.noise.floor() / 8) continue;
        const Echo echo{path.delay, path.power / frame.cell_power};
        if (last_delays_.empty() || echo.power > notable_echo) last_delays_.push_back(path.delay);
        const auto same = std::find_if(echoes_.begin(), echoes_.end(), [&](const Echo& known) {
            return std::abs(known.delay - echo.delay) < resolution_ / 2;
        });
        if (same == echoes_.end()) {
            echoes_.push_back(echo);
        } else if (echo.power > same->power) {
            *same = echo;
        }
    }
    std::erase_if(echoes_, [](const Echo& echo) { return echo.power < faintest_echo; });
    std::stable_sort(echoes_.begin(), echoes_.end(), [](const Echo& a, const Echo& b) { return a.power > b.power; });

    const auto [first, last] = extent(faintest_echo);
    const double middle = (first + last) / 2;
    timing_.start += middle;
    timing_.delay_spread = last - first;
    for (Echo& echo : echoes_) echo.delay -= middle;
    for (double& delay : last_delays_) delay -= middle;
}

/// The first and last delay of as many echoes as the guard nearly covers, the strongest first.
std::pair<double, double> Tracker::extent(double least_power) const {
    if (echoes_.empty()) return {0, 0};
    double first = echoes_.front().delay;
    double last = first;
    for (const Echo& echo : echoes_) {
        const double limit = shape_.guard * (echo.power > notable_echo ? 1.25 : 1);
        if (echo.power < least_power || std::max(last, echo.delay) - std::min(first, echo.delay) > limit) continue;
        first = std::min(first, echo.delay);
        last = std::max(last, echo.delay);
    }
    return {first, last};
}

void Tracker::follow_fading(const Frame& frame) {
    constexpr double memory = 0.9;
    std::complex<double> correlation;
    double power = 0;
    for (int s = 1; s < frame.gains.end_symbol(); ++s) {
        for (int k = -frame.gains.highest_carrier(); k <= frame.gains.highest_carrier(); k += 3) {
            const std::complex<double> now(frame.gains[{s, k}]);
            const std::complex<double> before(frame.gains[{s - 1, k}]);
            correlation += now * std::conj(before) * frame.symbols.power_scale;
            power += (std::norm(now) + std::norm(before)) / 2 * frame.symbols.power_scale;
        }
    }
    fading_change_ = memory * fading_change_ + std::max(power - std::abs(correlation), 0.0);
    fading_power_ = memory * fading_power_ + power;
}

double Tracker::delay_spread_s() const {
    const auto [first, last] = extent(notable_echo);
    return (last - first) / baseband_rate_hz;
}

double Tracker::doppler_spread_hz() const {
    // Over a short time t, a spectrum of deviation σ leaves a correlation of 1 − (2πσt)²/2.
    return fading_power_ > 0 ? 2 * std::sqrt(2 * fading_change_ / fading_power_) / (dsp::two_pi * shape_.symbol_s())
                             : 0;
}

}  // namespace navwatch::navdat
