#include <map>

#include "core/report/json.hpp"
#include "core/report/words.hpp"
#include "tests/support/catch.hpp"

namespace navwatch::report {
namespace {

Json json_of_call(const DscContent& call) {
    Json json;
    add_fields(json, call);
    return json;
}

std::map<std::string, std::string> details_of_call(const DscContent& call) {
    const Words words = to_words(call);
    return {words.details.begin(), words.details.end()};
}

}  // namespace

TEST_CASE("a DSC distress alert is reported with its refined position") {
    const DscContent alert = parse_dsc({112, 23, 51, 23, 45, 60, 101, 15, 2, 70, 3, 31, 8, 29, 100, 127}, true,
                                       DscExpansion{.symbols = {100, 64, 90, 3, 80, 127}, .ecc_ok = true});
    CHECK(to_words(alert).title == "Distress alert from 235123456: flooding");
    auto details = details_of_call(alert);
    CHECK(details["From"] == "235123456 (ship, United Kingdom)");
    CHECK(details["Position"] == "50°27.6490′N 003°31.0380′W at 08:29 UTC");
    CHECK(details.count("Check") == 0);

    Json json = json_of_call(alert);
    CHECK(json["ecc_ok"] == true);
    CHECK(json["symbols"].size() == 16);
    CHECK(json.at("to").is_null());
    CHECK(json["nature"] == "flooding");
    CHECK(json["position"]["longitude_deg"] == -3.5173);
}

TEST_CASE("a DSC call keeps the zeros of an MMSI, and tells its frequencies") {
    const DscContent call =
        parse_dsc({120, 0, 23, 20, 0, 10, 100, 0, 50, 30, 0, 10, 109, 126, 8, 41, 45, 2, 18, 20, 117}, true);
    CHECK(to_words(call).title == "Routine call from 005030001 to 002320001");
    auto details = details_of_call(call);
    CHECK(details["Called station receives on"] == "8414.5 kHz");
    CHECK(details["Called station transmits on"] == "2182 kHz");

    Json json = json_of_call(call);
    CHECK(json["from"] == "005030001");
    CHECK(json["from_country"] == "Australia");
    CHECK(json["to_kind"] == "coast station");
    CHECK(json["receive"]["frequency_hz"] == 8'414'500);
}

TEST_CASE("a DSC area may cross the equator and 180 degrees") {
    const DscContent call =
        parse_dsc({102, 0, 21, 75, 10, 20, 108, 0, 51, 20, 0, 10, 109, 126, 2, 18, 20, 126, 126, 126, 127}, true);
    CHECK(details_of_call(call)["To"] == "ships within 02°N to 08°S, 175°E to 165°W");
}

TEST_CASE("a damaged DSC call is marked, and shows what was lost") {
    const DscContent call = parse_dsc({116, 110, 0, -1, 20, 0, 10, 119, -1}, false);
    CHECK(to_words(call).title == "Urgency call to all ships (unverified)");
    auto details = details_of_call(call);
    CHECK(details["From"] == "unreadable");
    CHECK(details["Mode"] == "unassigned (119)");
    CHECK(details["Symbols"] == "116 110 00 ** 20 00 10 119 **");
    CHECK(json_of_call(call).at("from").is_null());
    CHECK(to_words(DscContent{}).title == "Unreadable call (unverified)");
}

}  // namespace navwatch::report
