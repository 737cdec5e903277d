#include "core/tuning/sniffer.hpp"

#include "core/dsp/channel_simulator.hpp"
#include "core/navdat/transmitter.hpp"
#include "core/tuning/scanner.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/signals.hpp"

namespace navwatch::tuning {
namespace {

constexpr double sniffed_rate_hz = 48'000;
constexpr double sniffed_offset_hz = 15'000;

/// In how many of 20 dwells, at different times, a signal of power 1 is suspected.
int suspicions(const test::Samples& signal, double noise_power_per_hz) {
    const test::Samples band = dsp::ChannelSimulator::apply(
        {.sample_rate_hz = sniffed_rate_hz, .offset_hz = sniffed_offset_hz, .noise_power_per_hz = noise_power_per_hz},
        signal);
    const auto dwell = static_cast<std::size_t>(Scanner::dwell_s * sniffed_rate_hz);
    int count = 0;
    for (std::size_t i = 0; i < 20; ++i) {
        Sniffer sniffer(sniffed_rate_hz, sniffed_offset_hz);
        sniffer.process(std::span(band).subspan(i * (band.size() - dwell) / 20, dwell));
        count += sniffer.suspects_navdat();
    }
    return count;
}

}  // namespace

TEST_CASE("One dwell is enough to suspect a pre-signal at 3 dB") {
    const NavdatBandwidth bandwidth = GENERATE(NavdatBandwidth::khz_3, NavdatBandwidth::khz_10);
    navdat::Transmitter transmitter({.format = {.bandwidth = bandwidth}}, {{.data = {1}}});
    test::Samples signal = test::run_through(
        dsp::Resampler(
            {.input_rate_hz = transmitter.sample_rate_hz(), .output_rate_hz = sniffed_rate_hz, .passband_hz = 5200}),
        transmitter.read_all());
    signal.resize(static_cast<std::size_t>(3.2 * sniffed_rate_hz));
    CHECK(suspicions(signal, 1 / (dsp::from_db(3) * kilohertz(bandwidth) * 1e3)) == 20);
}

TEST_CASE("Noise and a carrier are seldom suspected") {
    const float carrier = GENERATE(0.0F, 1.0F);
    CHECK(suspicions(test::tone(700, sniffed_rate_hz, 9, carrier), 1e-6) <= 1);
}

}  // namespace navwatch::tuning
