#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/dsp/fading.hpp"
#include "core/dsp/oscillator.hpp"
#include "core/dsp/random.hpp"
#include "core/dsp/resampler.hpp"

namespace navwatch::dsp {

/// What lies between a transmitter and a receiver, in this order: a clock error, paths, a frequency error, noise and
/// lightning. The same seed gives the same samples.
class ChannelSimulator {
public:
    struct Path {
        double delay_s = 0;  ///< Rounded to whole samples.
        double gain_db = 0;  ///< Beside the other paths; together they have a mean power of 1.
        double doppler_shift_hz = 0;
        double doppler_spread_hz = 0;  ///< 2σ of Rayleigh fading; 0 is a steady path.
    };

    struct Lightning {
        double bursts_per_s = 0;  ///< On average, at random times.
        double duration_s = 0.002;
        double above_noise_db = 30;
    };

    struct Config {
        double sample_rate_hz = 0;
        double clock_ppm = 0;     ///< Positive shortens the signal.
        std::vector<Path> paths;  ///< None: the signal passes as it is.
        double offset_hz = 0;
        double drift_hz_per_s = 0;
        double noise_power_per_hz = 0;  ///< N0. For a signal of power 1 at R Bd, Eb/N0 is 1 / (R · N0).
        Lightning lightning;
        std::uint64_t seed = 1;
    };

    explicit ChannelSimulator(const Config& config);

    void process(std::span<const Sample> in, std::vector<Sample>& out);  ///< Appends.
    void finish(std::vector<Sample>& out);

    /// A whole signal at once.
    static std::vector<Sample> apply(const Config& config, std::span<const Sample> in);

private:
    struct Ray {
        std::size_t delay;
        float amplitude;
        Oscillator shift;
        std::optional<Fading> fading;
    };

    void impair(std::span<Sample> samples);
    Sample propagate(Sample sent);
    Sample noise();
    void schedule_burst();

    Config config_;
    Random random_;
    std::optional<Resampler> clock_;
    std::vector<Ray> rays_;
    std::vector<Sample> delay_line_;
    Oscillator offset_;
    float noise_amplitude_;
    float burst_amplitude_;
    std::uint64_t sample_ = 0;
    std::uint64_t next_burst_ = 0;
    std::uint64_t burst_end_ = 0;
};

}  // namespace navwatch::dsp
