#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "core/message/status.hpp"

namespace navwatch::tuning {

/// A line of a station table: a NAVDAT broadcast that comes every day.
struct Slot {
    double frequency_hz = 0;
    int start_minute = 0;  ///< Of the UTC day.
    int minutes = 0;

    bool operator==(const Slot&) const = default;
};

/// Steps one radio through NAVDAT frequencies. It stays while a station is heard, and keeps to the frequencies whose
/// slots are due.
class Scanner {
public:
    /// Just enough for a Sniffer: five channels, with the time to tune, must fit into a pre-signal's 3.2 s (ITU-R
    /// M.2058-1, A3-1.9).
    static constexpr double dwell_s = 0.44;
    static constexpr double suspicion_s = 1.6;  ///< For a decoder to lock on what it has noticed.
    static constexpr double hang_s = 5;         ///< Through a fade, or the pause between two files.

    /// There must be a frequency. Slots on other frequencies are ignored.
    Scanner(std::vector<double> frequencies_hz, const std::vector<Slot>& slots);

    /// Reports `seconds` more of samples from frequency_hz(), and what is made of them. It may move on.
    void listen(double seconds, ChannelState state, double unix_s);

    /// Remembers a slot that the station on frequency_hz() announces, to be there when it next begins.
    void learn(const NavdatBroadcast& broadcast);

    [[nodiscard]] double frequency_hz() const { return frequencies_hz_[current_]; }

    /// Whether a broadcast or a slot keeps it from the other frequencies.
    [[nodiscard]] bool stopped() const { return stopped_; }

private:
    [[nodiscard]] bool is_due(double frequency_hz, double unix_s) const;
    [[nodiscard]] std::optional<std::size_t> next_due(double unix_s) const;

    std::vector<double> frequencies_hz_;
    std::vector<Slot> slots_;  ///< The user's, then those learnt, oldest first.
    std::size_t given_slots_;

    std::size_t current_ = 0;
    double here_s_ = 0;
    double stay_until_s_ = dwell_s;
    bool stopped_ = false;
};

}  // namespace navwatch::tuning
