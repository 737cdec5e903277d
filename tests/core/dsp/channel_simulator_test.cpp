#include "core/dsp/channel_simulator.hpp"

#include "tests/support/catch.hpp"
#include "tests/support/signals.hpp"

namespace navwatch::dsp {
namespace {

TEST_CASE("simulated noise has the density asked for") {
    const auto out =
        ChannelSimulator::apply({.sample_rate_hz = 4'000, .noise_power_per_hz = 1e-3}, test::Samples(100'000));
    CHECK(test::mean_power(out) == Approx(4).epsilon(0.01));
}

TEST_CASE("a fading path has unit power, Rayleigh's deep fades and a Gaussian Doppler spectrum") {
    constexpr double rate_hz = 100;
    const auto gain = ChannelSimulator::apply({.sample_rate_hz = rate_hz, .paths = {{.doppler_spread_hz = 1}}},
                                              test::Samples(400'000, 1));
    CHECK(test::mean_power(gain) == Approx(1).epsilon(0.05));

    const auto faded = std::count_if(gain.begin(), gain.end(), [](Sample g) { return power(g) < 0.1; });
    CHECK(static_cast<double>(faded) / 400'000 == Approx(1 - std::exp(-0.1)).epsilon(0.08));

    // With σ = 0.5 Hz, the correlation after τ is exp(−2π²σ²τ²).
    constexpr std::size_t lag = 40;
    std::complex<double> correlation;
    for (std::size_t i = lag; i < gain.size(); ++i) correlation += gain[i] * std::conj(gain[i - lag]);
    CHECK(correlation.real() / 400'000 == Approx(std::exp(-two_pi * two_pi / 2 * 0.25 * 0.16)).margin(0.04));
}

TEST_CASE("paths arrive at their delays and share the power") {
    test::Samples impulse(100);
    impulse[10] = 1;
    const auto out = ChannelSimulator::apply(
        {.sample_rate_hz = 12'000, .paths = {{}, {.delay_s = 0.002, .gain_db = -6.02}}}, impulse);
    CHECK(power(out[10]) == Approx(0.8).epsilon(0.001));
    CHECK(power(out[34]) == Approx(0.2).epsilon(0.001));
}

TEST_CASE("a fast clock shortens a signal, and offset and drift move it") {
    const auto out =
        ChannelSimulator::apply({.sample_rate_hz = 8'000, .clock_ppm = 10'000, .offset_hz = -50, .drift_hz_per_s = 4},
                                test::tone(1'000, 8'000, 1.01));
    CHECK(static_cast<double>(out.size()) == Approx(8'000).margin(1));
    CHECK(std::arg(out[4'001] * std::conj(out[4'000])) / two_pi * 8'000 == Approx(1'010 - 50 + 2).margin(0.2));
}

TEST_CASE("the simulator is the same however its input is cut") {
    const ChannelSimulator channel({.sample_rate_hz = 8'000,
                                    .clock_ppm = 50,
                                    .paths = {{.doppler_spread_hz = 2}, {.delay_s = 0.001, .doppler_shift_hz = 1}},
                                    .offset_hz = 7,
                                    .noise_power_per_hz = 1e-5,
                                    .lightning = {.bursts_per_s = 10}});
    const auto in = test::tone(300, 8'000, 1);
    CHECK(test::run_through(channel, in, 17) == test::run_through(channel, in));
}

}  // namespace
}  // namespace navwatch::dsp
