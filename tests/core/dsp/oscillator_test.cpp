#include "core/dsp/oscillator.hpp"

#include "tests/support/catch.hpp"
#include "tests/support/signals.hpp"

namespace navwatch::dsp {
namespace {

TEST_CASE("an oscillator keeps its phase and level over millions of samples") {
    const double turns = GENERATE(0.123456789, -0.4, 17.25);
    Oscillator oscillator(turns);
    constexpr int count = 3'000'017;
    for (int i = 0; i < count; ++i) oscillator.next();
    CHECK(std::abs(oscillator.next() - phasor(turns * count)) < 1e-5);
}

TEST_CASE("an oscillator keeps its phase through a change of frequency, and mixes as it counts") {
    Oscillator oscillator(0.01);
    test::Samples samples(1000, 1);
    oscillator.mix(std::span(samples).first(21));
    oscillator.set_frequency(-0.3);
    samples[21] = oscillator.next();
    oscillator.mix(std::span(samples).subspan(22));
    for (int i = 0; i < 1000; ++i)
        REQUIRE(std::abs(samples[i] - phasor(i < 21 ? 0.01 * i : 0.21 - 0.3 * (i - 21))) < 1e-5);
}

}  // namespace
}  // namespace navwatch::dsp
