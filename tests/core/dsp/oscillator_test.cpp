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

}  // namespace
}  // namespace navwatch::dsp
