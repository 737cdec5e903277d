#include "core/dsp/noise_blanker.hpp"

#include "core/dsp/channel_simulator.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/signals.hpp"

namespace navwatch::dsp {
namespace {

TEST_CASE("the blanker takes lightning down to within 1 dB of the noise") {
    const double rate_hz = GENERATE(3'000.0, 12'000.0, 96'000.0);
    const auto stormy = ChannelSimulator::apply(
        {.sample_rate_hz = rate_hz, .noise_power_per_hz = 1 / rate_hz, .lightning = {.bursts_per_s = 10}},
        test::Samples(static_cast<std::size_t>(4 * rate_hz)));
    const NoiseBlanker blanker({.sample_rate_hz = rate_hz});
    const auto calm = test::run_through(blanker, stormy);
    REQUIRE(calm.size() == stormy.size());
    CHECK(to_db(test::mean_power(stormy)) > 10);
    CHECK(to_db(test::mean_power(calm)) == Approx(0).margin(1));
    CHECK(test::run_through(blanker, stormy, 33) == calm);
}

TEST_CASE("the blanker leaves a strong signal's start and end alone") {
    auto samples = test::white_noise(12'000, 3, 0.001F);
    const auto signal = test::tone(500, 12'000, 0.3);
    std::copy(signal.begin(), signal.end(), samples.begin() + 4'321);
    CHECK(test::run_through(NoiseBlanker({.sample_rate_hz = 12'000}), samples) == samples);
}

}  // namespace
}  // namespace navwatch::dsp
