#include "bridge/store/message_store.hpp"

#include <fstream>
#include <map>

#include "bridge/store/write_queue.hpp"
#include "host/scratch_folder.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace navwatch::bridge {
namespace {

using Folder = host::ScratchFolder;

watch::Change addition(const Message& message, watch::Id id) {
    return {.body = {{id, message}}, .entries = {watch::make_entry(message, id, 0)}};
}

watch::Id add(MessageStore& store, const Message& message) {
    store.write(addition(message, store.last_id() + 1));
    return store.last_id();
}

Message telex(const std::string& text, Origin origin) {
    return {.content = NavtexContent{.id = "EA01", .text = text}, .frequency_hz = 518'000, .origin = origin};
}

TEST_CASE("only live messages enter the live store, and one series numbers them all") {
    const Folder folder;
    MessageStore store(folder.path());
    const std::string hostile = "'); DROP TABLE messages; --";
    CHECK(add(store, telex("DEMO", Origin::simulated)) == 1);
    CHECK(add(store, telex(hostile, Origin::live)) == 2);
    CHECK(add(store, telex("REPLAY", Origin::recording)) == 3);

    const auto live = store.find({});
    REQUIRE(live.size() == 1);
    CHECK(live[0]["text"] == hostile);
    CHECK(live[0]["store_id"] == 2);
    CHECK(store.find({.origins = {Origin::live, Origin::simulated}}).size() == 2);
    CHECK(Database(folder.path() / "messages.sqlite").ask("SELECT count(*) FROM messages") == 1);
}

TEST_CASE("the practice store keeps only its newest messages") {
    const Folder folder;
    MessageStore store(folder.path());
    Database(folder.path() / "practice.sqlite")
        .execute(
            "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 1000)"
            " INSERT INTO messages SELECT i, 'simulated', 'dsc', 0, 1, 0, '{}', NULL FROM n");
    CHECK(add(store, telex("NEWEST", Origin::simulated)) == 1001);
    CHECK(store.find({.origins = {Origin::simulated}, .after = 0, .limit = 1})[0]["store_id"] == 2);
}

TEST_CASE("an empty file is still a file") {
    const Folder folder;
    MessageStore store(folder.path());
    CHECK(store.file(add(store, {.content = NavdatContent{}, .origin = Origin::live})).value().bytes.empty());
    CHECK_FALSE(store.file(add(store, telex("NO FILE", Origin::live))));
}

TEST_CASE("a database that is newer, foreign or damaged is refused and left alone") {
    const Folder folder;
    const std::string path = folder.path() / "messages.sqlite";
    std::string cause;
    SECTION("newer") {
        {
            MessageStore store(folder.path());
            add(store, telex("KEEP", Origin::live));
        }
        Database(path).execute("PRAGMA user_version = 3");
        cause = "a newer Navwatch wrote it";
    }
    SECTION("foreign") {
        Database(path).execute("CREATE TABLE cargo (tonnes)");
        cause = "another program's";
    }
    SECTION("damaged") {
        std::ofstream(path) << std::string(5'000, 'x');
        cause = "not a database";
    }
    const std::string before = test::read_text(path);
    CHECK_THROWS_WITH(MessageStore(folder.path()), test::mentions(cause));
    CHECK(test::read_text(path) == before);
}

TEST_CASE("the queue gives up its oldest messages rather than all memory, and counts them") {
    WriteQueue queue;
    const Message large{.content =
                            NavdatContent{.data = std::vector<std::uint8_t>(WriteQueue::most_waiting_bytes / 4)}};
    for (watch::Id id = 1; id <= 4; ++id) queue.add(addition(large, id));
    CHECK(queue.add(addition(large, 5)) == std::vector<watch::Id>{2});
    CHECK(queue.status().waiting == 3);
    CHECK(queue.status().dropped == 2);
}

TEST_CASE("a change is written whole or not at all") {
    const Folder folder;
    MessageStore store(folder.path());
    const watch::Id id = add(store, telex("FIRST", Origin::live));
    watch::Change change = addition(telex("BETTER", Origin::live), id);
    change.removed = {id};
    CHECK_THROWS_AS(store.write(change), MessageStore::NumberTaken);
    CHECK(store.find({}).at(0)["text"] == "FIRST");
}

// The sample was written by the first release, from a stand-in radio and a replay.
TEST_CASE("a store of format 1 opens whole") {
    const Folder folder;
    std::filesystem::copy(test::project_path("tests/vectors/store-format-1"), folder.path());
    std::map<watch::Id, std::pair<std::string, std::string>> rows;
    for (const char* name : {"messages.sqlite", "practice.sqlite"}) {
        Database database(folder.path() / name);
        REQUIRE(database.ask("PRAGMA user_version") == 1);
        Statement row = database.prepare("SELECT id, json, file FROM messages");
        while (row.step()) rows[row.integer(0)] = {row.bytes(1), row.bytes(2)};
    }

    for (int opening = 0; opening < 2; ++opening) {
        MessageStore store(folder.path());
        const std::vector<report::Json> records = store.find({.origins = {Origin::live, Origin::recording}});
        REQUIRE(records.size() == rows.size());
        for (report::Json record : records) {
            const auto& [json, file] = rows.at(record["store_id"]);
            CHECK(store.file(record["store_id"]).value_or(MessageStore::File{}).bytes == file);
            CHECK(record["watch"]["title"] == record["words"]["title"]);
            record.erase("watch");
            record.erase("store_id");
            CHECK(report::dump(record) == json);
        }
        CHECK(store.find({.search = "wreck"}).at(0)["id"] == "EA01");
        CHECK(store.last_id() == rows.rbegin()->first);
    }
}

}  // namespace
}  // namespace navwatch::bridge
