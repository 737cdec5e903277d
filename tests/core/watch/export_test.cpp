#include "core/watch/export.hpp"

#include "core/watch/search.hpp"
#include "tests/core/watch/bench.hpp"

namespace navwatch::watch {
namespace {

std::string exported(const std::vector<Message>& messages, ExportFormat format) {
    std::vector<report::Json> records;
    for (const Message& message : messages) {
        report::Json record = report::to_json(message);
        record["words"] = report::words_json(message);
        record["watch"] = to_json(make_entry(message, 1, midnight_s));
        records.push_back(report::Json::parse(report::dump(record)));
    }
    return export_messages(records, format);
}

TEST_CASE("received text stays text in a spreadsheet, in XML and on a printer") {
    const std::vector<Message> hostile{file(" =HYPERLINK(\"x\")\r\n</desc>&\x1B[2J\xC2\x9B\xFF 50-00N 001-00W")};
    CHECK_THAT(exported(hostile, ExportFormat::csv), test::mentions(",50.00000,-1.00000,\"' =HYPERLINK(\"\"x\"\")\n"));
    CHECK_THAT(exported(hostile, ExportFormat::gpx), test::mentions("&lt;/desc&gt;&amp;[2J\uFFFD 50"));
    CHECK_THAT(exported(hostile, ExportFormat::text), test::mentions("&[2J\uFFFD 50"));
}

TEST_CASE("every export says what is simulated, incomplete or doubtful") {
    Message message = telex("EA01", "W*ECK IN 50-00N 001-00W", 0.04);
    message.origin = Origin::simulated;
    message.complete = false;
    for (const auto format : {ExportFormat::csv, ExportFormat::geojson, ExportFormat::gpx, ExportFormat::text}) {
        CHECK_THAT(exported({message}, format), test::mentions("simulated, incomplete, doubtful"));
    }
    CHECK(report::Json::parse(exported({message}, ExportFormat::json))[0]["origin"] == "simulated");
}

TEST_CASE("GeoJSON and GPX hold the messages that give a position") {
    const std::vector<Message> messages{
        telex("EA01", "AREA BOUNDED BY 50-00N 001-00W, 51-00N 001-00W, 51-00N 002-00W"), telex("EA02"),
        call(dsc::distress_alert({.mmsi = "232001234", .position = DscPosition{-10.5, 179.25}}))};
    const report::Json features = report::Json::parse(exported(messages, ExportFormat::geojson))["features"];
    REQUIRE(features.size() == 2);
    CHECK(features[0]["geometry"]["type"] == "Polygon");
    CHECK(features[1]["geometry"]["coordinates"] == report::Json{179.25, -10.5});

    const std::string gpx = exported(messages, ExportFormat::gpx);
    CHECK(gpx.find(R"(<wpt lat="-10.500000" lon="179.250000">)") < gpx.find("<trk>"));
    CHECK_THAT(gpx, test::mentions(R"(<trkpt lat="50.000000" lon="-1.000000"/></trkseg>)"));
}

TEST_CASE("search finds words in any case and order, and phrases across lines") {
    const Message message = file("Шторм near ÖLAND\nlight unlit", {.subject = 27});
    const std::string text = search_text(message, make_entry(message, 1, 0));
    const auto finds = [&](const char* query) {
        const std::vector<std::string> terms = search_terms(query);
        return std::all_of(terms.begin(), terms.end(),
                           [&](const std::string& term) { return text.find(term) != std::string::npos; });
    };
    CHECK(finds("UNLIT  шТОРМ navdat"));
    CHECK(finds("\"öland light\" weather"));
    CHECK(finds(""));
    CHECK_FALSE(finds("\"light öland\""));
    CHECK_FALSE(finds("unlit wreck"));
}

TEST_CASE("a message is read back from its JSON") {
    Message partial = file("ABCDEF", {.to = {NavdatAudience::ship, "232001234"}, .name = "a.txt"});
    auto& content = std::get<NavdatContent>(partial.content);
    content.missing = {{1, 2}};
    content.end_missing = true;
    content.format = {NavdatProfile::jtt, NavdatMode::b, NavdatBandwidth::khz_3, NavdatModulation::qam_64};
    content.broadcast = {.start_hour = 9, .start_minute = 8, .transmitter_id = 41'200'001, .month = 12, .day = 20};
    content.tag = {'B', 27, 5};
    partial.start_unix_s = midnight_s + 0.25;
    const Message headless = live(NavdatContent{.data = content.data}, 500e3);
    const dsc::Call refined =
        dsc::distress_alert({.mmsi = "232001234", .position = DscPosition{50.1234, -1.5678, true}});
    const Message alert = live(parse_dsc(refined.symbols, true, DscExpansion{refined.expansion, true}), 2187.5e3);
    for (const Message& message : {partial, headless, alert, telex("EA01")}) {
        const report::Json json = report::to_json(message);
        CHECK(report::to_json(report::read_message(json, content.data)) == json);
    }
}

}  // namespace
}  // namespace navwatch::watch
