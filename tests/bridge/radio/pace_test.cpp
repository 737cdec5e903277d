#include "bridge/radio/pace.hpp"

#include "tests/support/catch.hpp"

namespace navwatch::bridge {

TEST_CASE("Bursts and a drifting clock are no shortfall, but a slow link is") {
    Pace pace(1000, 0);
    double now_s = 0;
    const auto run = [&](double burst_every_s) {
        for (int burst = 0; burst < 100; ++burst) pace.count(500, now_s += burst_every_s);
    };
    run(0.5 * 1.0002);
    CHECK_FALSE(pace.shortfall());
    CHECK(static_cast<double>(pace.backlog(now_s + 2)) == Approx(2000).margin(5));

    run(0.625);
    CHECK(pace.shortfall().value() == Approx(0.2).margin(0.03));

    run(0.5);
    CHECK_FALSE(pace.shortfall());
    CHECK(pace.backlog(now_s) < 5);  // What was dropped is not waited for.
}

}  // namespace navwatch::bridge
