#include "bridge/ship/outbox.hpp"

#include "tests/support/catch.hpp"

namespace navwatch::bridge::ship {
namespace {

std::string drained(Outbox& outbox) {
    std::string bytes;
    for (auto line = outbox.next(); !line.empty(); line = outbox.next()) {
        bytes += line;
        outbox.consume(line.size());
    }
    return bytes;
}

}  // namespace

TEST_CASE("an outbox") {
    Health health;
    Outbox outbox(health);
    outbox.add({Lane::stored, {"one ", "two "}});
    outbox.next();
    outbox.consume(2);

    SECTION("lets an alert overtake at the end of a line") {
        outbox.add({Lane::alert, {"ALERT "}});
        CHECK(drained(outbox) == "e ALERT two ");
        CHECK(health.sent == 2);
    }
    SECTION("starts a message again on a new connection, without old alerts and calls") {
        outbox.add({Lane::alert, {"ALERT "}, 990});
        outbox.add({Lane::call, {"old "}, 0});
        outbox.add({Lane::call, {"new "}, 990});
        outbox.restart(1000);
        CHECK(drained(outbox) == "new one two ");
        CHECK(health.dropped == 1);
    }
    SECTION("drops the least urgent when it is full, but not what it has begun") {
        const std::string large(Outbox::capacity_bytes / 2, 'x');
        outbox.add({Lane::message, {"live ", large}});
        outbox.add({Lane::stored, {"stored ", large}});
        CHECK(drained(outbox) == "e live " + large + "two ");
        CHECK(health.dropped == 1);
    }
    CHECK(health.queued == 0);
}

}  // namespace navwatch::bridge::ship
