#include "bridge/clock.hpp"

#include <algorithm>
#include <thread>

namespace navwatch::bridge {

void SampleClock::observe(double stream_s, double unix_s) {
    constexpr double slowest_crystal = 500e-6;
    constexpr double longest_delay_s = 5;
    if (fixed_) return;
    // Samples arrive late but never early, so the earliest start that they imply is the best.
    const double implied_s = unix_s - stream_s;
    const double kept_s = start_unix_s_.value_or(implied_s) + slowest_crystal * (stream_s - observed_s_);
    start_unix_s_ = implied_s - kept_s > longest_delay_s ? implied_s : std::min(implied_s, kept_s);
    observed_s_ = stream_s;
}

bool Pacer::wait_for(double stream_s) {
    using namespace std::chrono;
    const auto now = steady_clock::now();
    const auto elapsed = duration_cast<steady_clock::duration>(duration<double>(stream_s));
    // After a long stall, carry on from here rather than rush through all that was missed.
    if (!start_ || now - (*start_ + elapsed) > 3s) start_ = now - elapsed;
    const auto due = *start_ + elapsed;
    std::this_thread::sleep_until(std::min(due, now + 200ms));
    return due <= now + 200ms;
}

}  // namespace navwatch::bridge
