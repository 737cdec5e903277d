#include "bridge/watchkeeper.hpp"

#include <fmt/format.h>

#include <fstream>

#include "host/scratch_folder.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace navwatch::bridge {
namespace {

/// A bridge without sources, on a clock that the test sets.
struct Post {
    explicit Post(const std::filesystem::path& folder)
        : store(folder),
          keeper({.data_folder = folder,
                  .log = [this](const std::string& line) { log += line + "\n"; },
                  .clock_s = [this] { return clock_s; }},
                 store) {}

    std::vector<Watchkeeper::News> hear(const std::string& id, const std::string& text, Origin origin = Origin::live) {
        keeper.receive({.content = NavtexContent{id, fmt::format("ZCZC {}\n{}\nNNNN", id, text)},
                        .complete = true,
                        .frequency_hz = 518e3,
                        .start_unix_s = clock_s += 30,
                        .origin = origin});
        return keeper.work().news;
    }

    [[nodiscard]] report::Json status() const {
        report::Json json = report::Json::object();
        keeper.add_fields(json);
        return json;
    }

    double clock_s = 1'798'502'400;  // 2026-12-29
    std::string log;
    MessageStore store;
    Watchkeeper keeper;
};

TEST_CASE("alarms, marks, settings and the memory of repeats outlast the bridge") {
    const host::ScratchFolder folder;
    {
        Post post(folder.path());
        CHECK(post.hear("ED01", "MAN OVERBOARD").size() == 1);
        post.keeper.mark(1, [](watch::Marks& marks) { marks.locked = true; });
        post.keeper.configure({{"ship", {{"mmsi", "232001234"}}}});
    }
    {
        Post post(folder.path());
        CHECK(post.hear("ED01", "MAN OVERBOARD").empty());
        CHECK(post.status()["ship"]["mmsi"] == "232001234");
        CHECK(post.store.find({.locked = true}).size() == 1);
        const std::string key = post.status()["alarms"].at(0)["key"];
        post.keeper.acknowledge(key);
        post.keeper.acknowledge(key);
        CHECK(post.status()["acknowledged"] == report::Json::array({key}));
        CHECK_THROWS_WITH(post.keeper.acknowledge("other"), "no alarm has that key");
    }
    CHECK(Post(folder.path()).status()["alarms"].empty());
}

TEST_CASE("what is simulated or replayed reaches neither the alarms nor the ship's systems") {
    const host::ScratchFolder folder;
    Post post(folder.path());
    CHECK(post.hear("ED01", "MAN OVERBOARD", GENERATE(Origin::simulated, Origin::recording)).empty());
    CHECK(post.status()["alarms"].empty());
    CHECK_THROWS_WITH(post.keeper.send_again(1), test::mentions("no live message"));
    CHECK(post.hear("ED01", "MAN OVERBOARD").size() == 1);
}

TEST_CASE("an alarm sounds while the store refuses its message, which is stored once it can be") {
    const host::ScratchFolder folder;
    Post post(folder.path());
    Database other(folder.path() / "messages.sqlite");
    other.execute("CREATE TRIGGER refuse BEFORE INSERT ON messages BEGIN SELECT raise(ABORT, 'no room'); END");
    CHECK(post.hear("ED01", "MAN OVERBOARD").size() == 1);
    CHECK(post.hear("ED01", "MAN OVERBOARD").empty());
    post.keeper.tick({});
    CHECK(post.status()["alarms"].at(0)["kind"] == "search_and_rescue");
    CHECK(post.status()["alarms"].at(1)["text"] == "Messages cannot be stored: no room");
    CHECK(post.status()["store"]["last_id"] == 0);

    other.execute("DROP TRIGGER refuse");
    post.keeper.tick({});
    CHECK(post.store.find({}).at(0)["watch"]["repeats"] == 1);
}

TEST_CASE("two bridges with one data folder lose nothing") {
    const host::ScratchFolder folder;
    Post first(folder.path());
    Post second(folder.path());
    first.hear("EA01", "ONE");
    CHECK(second.hear("EA02", "TWO").at(0).stored_form["store_id"] == 2);
    first.hear("EA03", "THREE");
    CHECK(second.hear("EA02", "TWO").empty());
    CHECK(first.store.find({}).size() == 3);
}

TEST_CASE("edited settings are taken up, and a mistake in them is named and not written over") {
    const host::ScratchFolder folder;
    const std::string path = folder.path() / "settings.json";
    Post post(folder.path());
    std::ofstream(path) << R"({"filters": {"navtex": {"518": {"rejected_subjects": "E"}}}})";
    post.keeper.tick({});
    CHECK(post.hear("EE01", "FORECAST").empty());
    CHECK(post.store.find({}).empty());
    CHECK(post.store.find({.accepted = false}).size() == 1);

    std::ofstream(path) << R"({"ship": {"mmsi": "1"}})";
    post.keeper.tick({});
    CHECK_THAT(post.status()["settings_fault"].get<std::string>(), test::mentions("`ship.mmsi`"));
    CHECK(post.hear("EE02", "FORECAST").empty());
    CHECK_THROWS(post.keeper.configure({{"warnings", {{"missed_broadcast", false}}}}));
    CHECK(test::read_text(path) == R"({"ship": {"mmsi": "1"}})");
    CHECK_THROWS_WITH(Post(folder.path()), test::mentions("settings.json"));
    CHECK_THROWS_WITH(post.keeper.configure({{"interfaces", {{"folder", "x"}}}}),
                      test::mentions("only in the bridge's file"));
}

TEST_CASE("a week's watch, across a year's end and with clock jumps, keeps its count and its times") {
    const host::ScratchFolder folder;
    Post post(folder.path());
    const double start_s = post.clock_s;
    constexpr int slots = 7 * 6;
    double clock_error_s = 0;
    std::size_t news = 0;
    for (int slot = 0; slot < slots; ++slot) {
        // The computer's clock is set a day ahead, then back to 1970, then right. The GPS receiver is right throughout.
        if (slot % 10 == 9) clock_error_s = std::array{86'400.0, -start_s, 0.0, 0.0}[slot / 10];
        const double utc_s = start_s + slot * 4 * 3600;
        post.clock_s = utc_s + clock_error_s;
        post.keeper.take({geo::Position{50, -1}, utc_s, "GPS"});
        post.keeper.tick({.channels = {{System::navtex, 518e3}}});
        // One warning stands all week; the forecasts' numbers wrap every ten.
        news += post.hear("EA01", "WRECK").size();
        news += post.hear(fmt::format("EE{:02}", slot % 10 + 1), fmt::format("FORECAST {}", slot)).size();
        const report::Json newest = post.store.find({.limit = 1}).at(0);
        REQUIRE(newest["watch"]["first"]["unix_s"] == utc_s + 60);
        REQUIRE(post.status()["alarms"].empty());
    }
    CHECK(news == slots + 3);
    CHECK(post.store.find({}).size() == news);
    CHECK(post.status()["usage"]["messages"] == news);
    CHECK(post.store.find({.limit = 1}).at(0)["time"] == "2027-01-04T20:01:00.000Z");
}

}  // namespace
}  // namespace navwatch::bridge
