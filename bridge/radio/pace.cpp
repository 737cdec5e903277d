#include "bridge/radio/pace.hpp"

#include <algorithm>

namespace navwatch::bridge {
namespace {

constexpr double pace_window_s = 5;
constexpr double least_shortfall = 0.05;

}  // namespace

void Pace::count(std::uint64_t samples, double now_s) {
    samples_ += samples;
    least_lag_s_ = std::min(least_lag_s_.value_or(lag_s(now_s)), lag_s(now_s));
    const double window_s = now_s - window_start_s_;
    if (window_s < pace_window_s) return;

    const double missing = (*least_lag_s_ - earlier_least_lag_s_.value_or(*least_lag_s_)) / window_s;
    shortfall_ = missing >= least_shortfall ? std::optional(std::min(missing, 1.0)) : std::nullopt;
    earlier_least_lag_s_ = least_lag_s_;
    least_lag_s_.reset();
    window_start_s_ = now_s;
}

std::uint64_t Pace::backlog(double now_s) const {
    const double lag_now_s = lag_s(now_s);
    const double least_s =
        std::min({lag_now_s, least_lag_s_.value_or(lag_now_s), earlier_least_lag_s_.value_or(lag_now_s)});
    return static_cast<std::uint64_t>((lag_now_s - least_s) * rate_hz_);
}

double Pace::lag_s(double now_s) const {
    return now_s - start_s_ - static_cast<double>(samples_) / rate_hz_;
}

}  // namespace navwatch::bridge
