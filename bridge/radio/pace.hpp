#pragma once

#include <cstdint>
#include <optional>

namespace navwatch::bridge {

/// Holds a stream's sample count against the clock. Neither rtl_tcp nor an RTL-SDR tells of the samples that it queues
/// or drops, but both show as lag.
class Pace {
public:
    Pace(double sample_rate_hz, double now_s) : rate_hz_(sample_rate_hz), start_s_(now_s), window_start_s_(now_s) {}

    void count(std::uint64_t samples, double now_s);

    /// The samples that have been taken by now and are still on their way.
    [[nodiscard]] std::uint64_t backlog(double now_s) const;

    /// The part of the samples that failed to come lately, if it is more than clocks differ by.
    [[nodiscard]] std::optional<double> shortfall() const { return shortfall_; }

private:
    [[nodiscard]] double lag_s(double now_s) const;

    double rate_hz_;
    double start_s_;
    std::uint64_t samples_ = 0;

    // Samples come in bursts, so only the least lag of a window says how far behind the stream is.
    double window_start_s_;
    std::optional<double> least_lag_s_;
    std::optional<double> earlier_least_lag_s_;
    std::optional<double> shortfall_;
};

}  // namespace navwatch::bridge
