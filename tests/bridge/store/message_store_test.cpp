#include "bridge/store/message_store.hpp"

#include <cstdlib>
#include <fstream>

#include "bridge/store/inbox.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace navwatch::bridge {
namespace {

struct Folder {
    Folder() {
        std::string pattern = std::filesystem::temp_directory_path() / "navwatch-XXXXXX";
        path = mkdtemp(pattern.data());
    }
    Folder(const Folder&) = delete;
    ~Folder() {
        std::error_code ignored;
        std::filesystem::remove_all(path, ignored);
    }

    std::filesystem::path path;
};

Message telex(const std::string& text, Origin origin) {
    return {.content = NavtexContent{.id = "EA01", .text = text}, .frequency_hz = 518'000, .origin = origin};
}

TEST_CASE("only live messages enter the live store, and one series numbers them all") {
    const Folder folder;
    MessageStore store(folder.path);
    const std::string hostile = "'); DROP TABLE messages; --";
    CHECK(store.add(telex("DEMO", Origin::simulated), 0) == 1);
    CHECK(store.add(telex(hostile, Origin::live), 0) == 2);
    CHECK(store.add(telex("REPLAY", Origin::recording), 0) == 3);

    const auto live = store.find({});
    REQUIRE(live.size() == 1);
    CHECK(live[0]["text"] == hostile);
    CHECK(live[0]["store_id"] == 2);
    CHECK(store.find({.origins = {Origin::live, Origin::simulated}}).size() == 2);
    CHECK(Database(folder.path / "messages.sqlite").ask("SELECT count(*) FROM messages") == 1);
}

TEST_CASE("the practice store keeps only its newest messages") {
    const Folder folder;
    MessageStore store(folder.path);
    Database(folder.path / "practice.sqlite")
        .execute(
            "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 1000)"
            " INSERT INTO messages SELECT i, 'simulated', 'dsc', 0, 1, 0, '{}', NULL FROM n");
    CHECK(store.add(telex("NEWEST", Origin::simulated), 0) == 1001);
    CHECK(store.find({.origins = {Origin::simulated}, .after = 0, .limit = 1})[0]["store_id"] == 2);
}

TEST_CASE("an empty file is still a file") {
    const Folder folder;
    MessageStore store(folder.path);
    CHECK(store.file(store.add({.content = NavdatContent{}, .origin = Origin::live}, 0)).value().bytes.empty());
    CHECK_FALSE(store.file(store.add(telex("NO FILE", Origin::live), 0)));
}

TEST_CASE("a database that is newer, foreign or damaged is refused and left alone") {
    const Folder folder;
    const std::string path = folder.path / "messages.sqlite";
    std::string cause;
    SECTION("newer") {
        MessageStore(folder.path).add(telex("KEEP", Origin::live), 0);
        Database(path).execute("PRAGMA user_version = 2");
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
    CHECK_THROWS_WITH(MessageStore(folder.path), test::mentions(cause));
    CHECK(test::read_text(path) == before);
}

TEST_CASE("the inbox gives up its oldest messages rather than all memory, and counts them") {
    Inbox inbox;
    const Message large{.content = NavdatContent{.data = std::vector<std::uint8_t>(Inbox::most_waiting_bytes / 4)}};
    for (int i = 0; i < 5; ++i) inbox.add(large, 0);
    CHECK(inbox.status().waiting == 3);
    CHECK(inbox.status().dropped == 2);
}

}  // namespace
}  // namespace navwatch::bridge
