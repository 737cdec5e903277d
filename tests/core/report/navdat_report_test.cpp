#include <map>

#include "core/report/json.hpp"
#include "core/report/words.hpp"
#include "tests/support/catch.hpp"

namespace navwatch::report {

TEST_CASE("an incomplete NAVDAT text shows where it has gaps") {
    const NavdatContent content{
        .data = {'F', 'O', 'R', 'C', 'E', ' ', 0, 0, '.'},
        .media_type = "text/plain",
        .head = NavdatHead{.priority = NavdatPriority::urgency, .subject = 27, .number = 4, .bytes = 9},
        .missing = {{6, 2}}};
    CHECK(to_words(content).title == "Weather warning 4");
    Json json;
    add_fields(json, content);
    CHECK(json["text"] == "FORCE [2 bytes missing].");
    CHECK(dump(json["missing"]) == R"([{"offset":6,"bytes":2}])");
    CHECK(json["priority"] == 2);
    CHECK(json.at("station").is_null());
}

TEST_CASE("a NAVDAT file without its head has null in the head's fields") {
    Json json;
    add_fields(json, NavdatContent{.data = {1, 2}, .media_type = "application/octet-stream", .end_missing = true});
    CHECK(json.at("subject").is_null());
    CHECK(json["bytes"] == 2);
    CHECK(dump(json["missing"]) == R"([{"offset":2,"bytes":null}])");
    CHECK_FALSE(json.contains("text"));
}

TEST_CASE("a jtt file shows its name, its area and the verdict of its MD5") {
    const NavdatContent content{.head = NavdatHead{.to = {NavdatAudience::area, "0311780305"}, .name = "ice.png"},
                                .broadcast = NavdatBroadcast{.transmitter_id = 4122100, .month = 3, .day = 9},
                                .tag = NavdatTag{'C', 34, 7},
                                .md5_ok = false};
    Json json;
    add_fields(json, content);
    CHECK(json["name"] == "ice.png");
    CHECK(json["md5_ok"] == false);
    CHECK(json["subject_letter"] == "C");
    CHECK(json["transmitter_id"] == "0004122100");
    CHECK(json["slot_date"] == "03-09");
    CHECK(json.at("station").is_null());
    CHECK(dump(json["to"]["corners"]) == "[[178.0,31.0],[-177.0,31.0],[-177.0,28.0],[178.0,28.0]]");
    const auto details = to_words(content).details;
    const std::map<std::string, std::string> words(details.begin(), details.end());
    CHECK(words.at("Name") == "ice.png");
    CHECK_THAT(words.at("MD5"), Catch::StartsWith("WRONG"));
}

TEST_CASE("a NAVDAT status has the same fields with a signal as without") {
    Json idle;
    add_fields(idle, NavdatStatus{});
    Json busy;
    add_fields(busy, NavdatStatus{.signal = NavdatSignal{.constellation = {{0.704F, -1}}},
                                  .tis = NavdatTis{.broadcast = {3, 85, 9, 5, 10}}});
    CHECK(idle.size() == busy.size());
    CHECK(idle.at("constellation").is_null());
    CHECK(dump(busy["constellation"]) == "[[0.7,-1.0]]");
    CHECK(busy["tis"]["slot_start_utc"] == "09:05");
}

}  // namespace navwatch::report
