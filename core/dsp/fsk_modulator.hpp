#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/dsp/random.hpp"
#include "core/dsp/transmitter.hpp"

namespace navwatch::dsp {

/// Sends bits as two tones either side of 0 Hz. A bit need not be a whole number of samples.
class FskModulator : public Transmitter {
public:
    struct Config {
        double sample_rate_hz = 0;
        double baud = 0;
        double shift_hz = 0;  ///< A 1 is half of this above the centre, a 0 as far below; negative swaps them.
        /// Set to imitate a transmitter whose phase jumps at random whenever the tone changes.
        std::optional<std::uint64_t> phase_break_seed;
    };

    FskModulator(const Config& config, std::vector<std::uint8_t> bits);

    [[nodiscard]] double sample_rate_hz() const override { return config_.sample_rate_hz; }
    std::size_t read(std::span<Sample> out) override;

private:
    [[nodiscard]] double turns_per_bit() const;

    Config config_;
    std::vector<std::uint8_t> bits_;
    Random random_;
    std::uint64_t sample_ = 0;
    std::size_t bit_ = 0;
    double bit_start_turns_ = 0;
};

}  // namespace navwatch::dsp
