#pragma once

#include <optional>

namespace navwatch::receiver {

enum class SampleKind { iq, real };

/// The stretch of spectrum that a stream of samples holds.
struct Band {
    double sample_rate_hz = 0;
    SampleKind kind = SampleKind::iq;
    std::optional<double> center_hz;  ///< The radio frequency at 0 Hz; for audio, the dial frequency.

    [[nodiscard]] double lowest_offset_hz() const { return kind == SampleKind::iq ? -sample_rate_hz / 2 : 0; }
    [[nodiscard]] double highest_offset_hz() const { return sample_rate_hz / 2; }
    [[nodiscard]] bool holds(double offset_hz) const {
        return offset_hz > lowest_offset_hz() && offset_hz < highest_offset_hz();
    }

    /// A frequency is a radio frequency where the centre is known, else the same as the offset.
    [[nodiscard]] double frequency_at(double offset_hz) const { return center_hz.value_or(0) + offset_hz; }
    [[nodiscard]] double offset_of(double frequency_hz) const { return frequency_hz - center_hz.value_or(0); }
};

}  // namespace navwatch::receiver
