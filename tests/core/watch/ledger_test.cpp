#include "tests/core/watch/bench.hpp"

namespace navwatch::watch {
namespace {

constexpr std::uint64_t entry_bytes = 5000;

Entry stub(Id id, double frequency_hz = 518e3) {
    return {.id = id, .frequency_hz = frequency_hz, .bytes = entry_bytes};
}

TEST_CASE("the store holds at least 1 GB") {
    CHECK(Settings{}.capacity_bytes >= 1'000'000'000);
    CHECK_THROWS_WITH(read_settings({{"store", {{"capacity_mb", 100}}}}), test::mentions("`store.capacity_mb`"));
}

TEST_CASE("the oldest go first, but not locked ones, sounding ones, or the last 200 of a frequency") {
    Ledger ledger;
    for (Id id = 1; id <= 400; ++id) ledger.put(stub(id, id <= 50 ? 490e3 : 518e3));
    const auto edit = [&](Id id, auto change) {
        Entry entry = *ledger.find(id);
        change(entry);
        ledger.put(entry);
    };
    edit(51, [](Entry& entry) { entry.marks.locked = true; });
    edit(52, [](Entry& entry) { entry.alarm = MessageAlarm{}; });
    edit(300, [](Entry& entry) { entry.accepted = false; });

    CHECK(ledger.make_room(400 * entry_bytes, 400).empty());
    CHECK(ledger.make_room(397 * entry_bytes, 400) == std::vector<Id>{300, 53, 54});
    ledger.make_room(200 * entry_bytes, 400);
    CHECK(ledger.entries().size() == 250);

    SECTION("at twice the capacity, only locks hold") {
        ledger.make_room(entry_bytes, 400);
        CHECK(ledger.entries().size() == 2);
        CHECK(ledger.find(51) != nullptr);
        CHECK(ledger.bytes() == 2 * entry_bytes);
    }
}

TEST_CASE("endless unfinished files on ever new frequencies cannot fill the disk") {
    Bench bench;
    bench.watch.configure({.capacity_bytes = 20 * entry_bytes});
    for (int number = 1; number <= 100; ++number) {
        Message message = file("START", {.priority = NavdatPriority::distress, .number = number});
        message.complete = false;
        message.frequency_hz += 1000 * number;
        bench.hear(message);
    }
    CHECK(bench.watch.ledger().bytes() <= 40 * entry_bytes);
    CHECK(bench.bodies.size() == bench.watch.ledger().entries().size());
}

TEST_CASE("locks may fill a quarter of the store") {
    Watch watch;
    watch.configure({.capacity_bytes = 8 * entry_bytes});
    for (Id id = 1; id <= 3; ++id) watch.restore(stub(id));
    watch.mark(1, {.locked = true});
    watch.mark(2, {.locked = true});
    CHECK_THROWS_WITH(watch.mark(3, {.locked = true}), test::mentions("a quarter"));
    watch.mark(2, {.read = true, .locked = true});
    watch.mark(1, {.archived = true});
    CHECK(watch.mark(3, {.locked = true}).entries.at(0).marks.locked);
    CHECK(watch.ledger().entries().size() == 3);
    CHECK_THROWS_WITH(watch.mark(4, {}), "there is no message 4");
}

TEST_CASE("a cancellation marks its message, in whichever order they reach the store") {
    Bench bench;
    Message warning = telex("EA10", "WZ 123/26\nWRECK");
    Message cancellation = telex("EA11", "WZ 130/26\nCANCEL WZ 123/26");
    warning.start_unix_s = midnight_s - 900;
    cancellation.start_unix_s = midnight_s - 600;
    const Id other = bench.hear(telex("EA09", "WZ 12/26\nBUOY")).id;
    const bool in_order = GENERATE(true, false);
    const Id first = bench.hear(in_order ? warning : cancellation).id;
    const Id second = bench.hear(in_order ? cancellation : warning).id;
    bench.restart();
    CHECK(bench.entry(in_order ? first : second).cancelled_by == (in_order ? second : first));
    CHECK_FALSE(bench.entry(in_order ? second : first).out_of_date());
    CHECK_FALSE(bench.entry(other).out_of_date());
}

TEST_CASE("a message expires at its stated time, and a wrong clock leaves no mark") {
    Bench bench;
    const Id id = bench.hear(telex("EA10", "FIRING EXERCISE\nCANCEL THIS MSG 201200 UTC DEC 26")).id;
    const auto expired_at = [&](double hours) {
        bench.write(bench.watch.tick({}, midnight_s + hours * hour_s));
        return bench.entries.at(id)["out_of_date"].get<bool>();
    };
    CHECK_FALSE(expired_at(11.9));
    CHECK(expired_at(12.1));
    CHECK_FALSE(expired_at(1));
}

}  // namespace
}  // namespace navwatch::watch
