#include "core/dsp/periodogram.hpp"

#include "tests/support/catch.hpp"
#include "tests/support/signals.hpp"

namespace navwatch::dsp {
namespace {

TEST_CASE("a periodogram shows a tone at its frequency and power, with frames that overlap or skip") {
    const std::size_t hop = GENERATE(128, 256, 1'000);
    Periodogram periodogram(256, hop);
    test::in_random_blocks(test::tone(-1'000, 25'600, 0.2, 0.5F), 300, [&](auto block) { periodogram.process(block); });
    CHECK(periodogram.frames() == (5'120 - 256) / hop + 1);
    const std::vector<float> spectrum = periodogram.take();
    CHECK(spectrum[128 - 10] == Approx(0.25).epsilon(0.001));
    CHECK(spectrum[128 + 10] < 1e-10);
    CHECK(periodogram.frames() == 0);
}

}  // namespace
}  // namespace navwatch::dsp
