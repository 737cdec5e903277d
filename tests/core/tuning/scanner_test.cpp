#include "core/tuning/scanner.hpp"

#include <set>

#include "tests/support/catch.hpp"

namespace navwatch::tuning {
namespace {

using Visited = std::set<double>;

constexpr double midnight_s = 20'000 * 86'400.0;

/// The frequencies visited in `seconds`, while the decoder says `state` on frequency 2 and nothing elsewhere.
Visited scan_for(Scanner& scanner, double seconds, ChannelState state = ChannelState::no_signal,
                 double unix_s = midnight_s + 43'200) {
    constexpr double step_s = 0.125;
    Visited visited;
    for (int step = 0; step * step_s < seconds; ++step) {
        scanner.listen(step_s, scanner.frequency_hz() == 2 ? state : ChannelState::no_signal, unix_s);
        visited.insert(scanner.frequency_hz());
    }
    return visited;
}

Visited visited_at(Scanner& scanner, double unix_s) {
    scan_for(scanner, 1, ChannelState::no_signal, unix_s);
    return scan_for(scanner, 5, ChannelState::no_signal, unix_s);
}

}  // namespace

TEST_CASE("The scan visits five channels within a pre-signal") {
    Scanner scanner({1, 2, 3, 4, 5}, {});
    CHECK(scan_for(scanner, 3.2).size() == 5);
    CHECK_FALSE(scanner.stopped());
}

TEST_CASE("The scan stops for a broadcast, rides out a fade, and then moves on") {
    Scanner scanner({2, 3}, {});
    CHECK(scan_for(scanner, 600, ChannelState::receiving) == Visited{2});
    CHECK(scanner.stopped());
    CHECK(scan_for(scanner, 3) == Visited{2});
    CHECK(scan_for(scanner, 3).size() == 2);
    CHECK_FALSE(scanner.stopped());
}

TEST_CASE("A signal that never locks delays the scan but does not hold it") {
    Scanner scanner({2, 3}, {});
    CHECK(scan_for(scanner, 1.5, ChannelState::searching) == Visited{2});
    CHECK(scan_for(scanner, 3, ChannelState::searching).size() == 2);
}

TEST_CASE("The scan keeps to the slots that are due, across midnight too") {
    Scanner scanner({1, 2, 3}, {{3, 23 * 60 + 55, 10}, {1, 4, 10}, {9, 0, 1440}});
    CHECK(visited_at(scanner, midnight_s - 330).size() == 3);
    CHECK(visited_at(scanner, midnight_s - 305) == Visited{3});
    CHECK(scanner.stopped());
    CHECK(visited_at(scanner, midnight_s + 60) == Visited{3});
    CHECK(visited_at(scanner, midnight_s + 270) == Visited{1, 3});
    CHECK(visited_at(scanner, midnight_s + 900).size() == 3);
}

TEST_CASE("A slot that was heard is waited for the next day, but not for long") {
    Scanner scanner({2, 3}, {});
    scanner.learn({.start_hour = 4, .start_minute = 20, .duration_min = 63});
    const double start_s = midnight_s + 86'400 + (4 * 60 + 20) * 60;
    CHECK(visited_at(scanner, start_s) == Visited{2});
    CHECK(visited_at(scanner, start_s + 120).size() == 2);

    for (int minute = 0; minute < 120; ++minute) {
        scanner.learn({.start_hour = 10 + minute / 60, .start_minute = minute % 60, .duration_min = 1});
    }
    CHECK(visited_at(scanner, start_s).size() == 2);
}

}  // namespace navwatch::tuning
