#include "bridge/clock.hpp"

#include "tests/support/catch.hpp"

namespace navwatch::bridge {
namespace {

TEST_CASE("sample times follow the wall clock through a crystal's error and late deliveries") {
    const double error = GENERATE(-100e-6, 100e-6);
    SampleClock clock(std::nullopt);
    constexpr int day_s = 86'400;
    for (int second = 0; second <= day_s; ++second) {
        clock.observe(second, 1e9 + second * (1 + error) + (second % 7 == 0 ? 0 : 0.8));
    }
    CHECK(clock.unix_s(day_s) - 1e9 == Approx(day_s * (1 + error)).epsilon(0).margin(0.01));
}

TEST_CASE("sample times jump when the wall clock is set, unless they are a recording's") {
    SampleClock live(std::nullopt);
    SampleClock replay(5e8);
    for (const double wall_s : {1e9, 2e9, 1.5e9}) {
        live.observe(10, wall_s);
        replay.observe(10, wall_s);
        CHECK(live.unix_s(10) == wall_s);
        CHECK(replay.unix_s(10) == 5e8 + 10);
    }
}

}  // namespace
}  // namespace navwatch::bridge
