#include "core/dsp/fsk_modulator.hpp"

#include "tests/support/catch.hpp"
#include "tests/support/signals.hpp"

namespace navwatch::dsp {
namespace {

double step_hz(const test::Samples& samples, std::size_t at) {
    return std::arg(samples[at + 1] * std::conj(samples[at])) / two_pi * 11'025;
}

double largest_step_hz(const test::Samples& samples) {
    double largest = 0;
    for (std::size_t i = 0; i + 1 < samples.size(); ++i) largest = std::max(largest, std::abs(step_hz(samples, i)));
    return largest;
}

TEST_CASE("FSK sends a 1 as the higher tone, and breaks its phase only when asked") {
    FskModulator::Config config{.sample_rate_hz = 11'025, .baud = 100, .shift_hz = 170};
    const auto smooth = FskModulator(config, {1, 0, 0, 1}).read_all();
    CHECK(smooth.size() == 441);
    CHECK(step_hz(smooth, 50) == Approx(85).margin(0.01));
    CHECK(step_hz(smooth, 160) == Approx(-85).margin(0.01));
    CHECK(largest_step_hz(smooth) < 85.01);

    config.phase_break_seed = 1;
    CHECK(largest_step_hz(FskModulator(config, {1, 0, 0, 1}).read_all()) > 500);
}

}  // namespace
}  // namespace navwatch::dsp
