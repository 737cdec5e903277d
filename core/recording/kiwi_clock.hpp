#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace navwatch::recording {

/// Measures a KiwiSDR's sample rate, which its WAV header rounds, from the GNSS time in front of each block.
class KiwiClock {
public:
    /// `chunk` is the content of a "kiwi" chunk, and `frames_before` counts from the start of the file.
    void add_stamp(std::string_view chunk, double frames_before);

    /// None if the stamps are absent or make no sense.
    [[nodiscard]] std::optional<double> sample_rate_hz(double nominal_hz) const;

private:
    struct Stamp {
        double week_s;
        double frame;
    };
    std::vector<Stamp> stamps_;
};

}  // namespace navwatch::recording
