#include "core/dsp/dc_blocker.hpp"

#include "tests/support/catch.hpp"
#include "tests/support/signals.hpp"

namespace navwatch::dsp {
namespace {

test::Samples without_dc(test::Samples samples) {
    DcBlocker blocker;
    for (std::size_t i = 0; i < samples.size(); i += 250) blocker.process(std::span(samples).subspan(i, 250));
    return samples;
}

TEST_CASE("an offset is removed from the first block on") {
    auto samples = test::white_noise(10'000, 1, 0.01F);
    for (Sample& sample : samples) sample += Sample(0.3F, -0.2F);
    CHECK(test::mean_power(without_dc(samples)) == Approx(1e-4).epsilon(0.05));
}

TEST_CASE("samples with no offset pass the DC blocker untouched") {
    const auto samples = test::white_noise(10'000, 2);
    CHECK(without_dc(samples) == samples);
}

}  // namespace
}  // namespace navwatch::dsp
