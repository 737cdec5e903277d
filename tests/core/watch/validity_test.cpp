#include "core/watch/validity.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <map>

#include "core/message/units.hpp"
#include "core/recording/calendar.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace navwatch::watch {
namespace {

Validity validity_on(const char* day, std::string_view text) {
    return read_validity(text, std::nullopt, recording::parse_iso_time(std::string(day) + " 00:00Z")->unix_s);
}

std::string expiry_on(const char* day, std::string_view text) {
    const auto unix_s = validity_on(day, text).expires_unix_s;
    return unix_s ? format_utc(*unix_s).substr(0, 16) : "";
}

std::string cancels_of(std::string_view text) {
    return fmt::format("{}", fmt::join(validity_on("2026-12-10", text).cancels, ", "));
}

}  // namespace

TEST_CASE("A warning is known by the number in its heading and by its NAVTEX id") {
    const std::map<std::string, std::string> names{{"WZ 123/26\nDOVER STRAIT", "WZ 123/26"},
                                                   {"NAVAREA I 045/2026", "NAVAREA I 45/26"},
                                                   {"NAVAREA 12 45/26(GEN).", "NAVAREA XII 45/26"},
                                                   {"091200 UTC DEC\nSWEDISH NAV WARN 058/26", "SWEDISH 58/26"},
                                                   {"AVURNAV BREST 1234/26", "AVURNAV BREST 1234/26"},
                                                   {"301200 UTC DEC 25\nNAV. WARN. NO. 152", "152/25"},
                                                   {"LIGHT BUOY NO 26 UNLIT\nSEE NTM 12/26", ""},
                                                   {"WIND NW 4", ""},
                                                   {"CANCEL WZ 123/26", ""},
                                                   {"WZ 1*3/26", ""}};
    for (const auto& [text, name] : names) {
        INFO(text);
        CHECK(fmt::format("{}", fmt::join(validity_on("2026-12-10", text).names, ", ")) == name);
    }
    CHECK(read_validity("WZ 9/26", "EA39", 0).names == std::vector<std::string>{"WZ 9/26", "EA39"});
    CHECK(read_validity("MAYDAY", "ED00", 0).names.empty());
}

TEST_CASE("Cancellations are read") {
    CHECK(cancels_of("WZ 130/26\nCANCEL WZ 123/26 (EA39).") == "WZ 123/26, EA39");
    CHECK(cancels_of("CANCEL NAVAREA IV 11/26, 12/26,\n13/26 AND THIS MSG.") ==
          "NAVAREA IV 11/26, NAVAREA IV 12/26, NAVAREA IV 13/26");
    CHECK(cancels_of("POLISH NAV WARN 5/26\nCANCEL NAV WARN 3") == "POLISH 3/26");
    CHECK(cancels_of("POLISH NAV WARN 5/26\nCANCEL NAV WARN 310") == "POLISH 310/25");
    CHECK(cancels_of("WZ 130/26\nWZ 123/26 IS CANCELLED.") == "WZ 123/26");
    CHECK(cancels_of("CANCEL WZ 123/26\nWZ 124/26 REMAINS IN FORCE") == "WZ 123/26");
    CHECK(cancels_of("SELF CANCELLING. CANCEL WZ 140\n(OA07).\nNR 2 BUOY RESTORED") == "WZ 140, OA07");
    CHECK(cancels_of("CANCEL WZ 123/26 AND SEE WZ 124/26") == "WZ 123/26");
    for (const char* text :
         {"CANCEL WZ 1*3/26", "CANCEL W* 123/26", "CANCEL WZ *123/26", "DO NOT CANCEL WZ 123/26", "CANCEL PARA 2",
          "WZ 130/26\nWZ 123/26 IS NOT CANCELLED", "WZ 130/26\nWZ 123/26 WILL BE CANCELLED",
          "CANCEL WZ 123/26 AT 121200 UTC DEC", "WZ 123/26 EXERCISE CANCELLED", "CANCEL THIS MSG ON ISSUE OF WZ 123/26",
          "CANCEL PARA 2 OF WZ 123/26"}) {
        INFO(text);
        CHECK(cancels_of(text).empty());
    }
}

TEST_CASE("A cancellation means one message only") {
    CHECK(refers_to("WZ 123/26", "WZ 123/26", false));
    CHECK(refers_to("WZ 123", "WZ 123/26", false));
    CHECK(refers_to("123/26", "WZ 123/26", true));
    CHECK(refers_to("KAL 12/26", "KALININGRAD 12/26", true));
    CHECK(refers_to("EA39", "EA39", true));
    CHECK_FALSE(refers_to("EA39", "EA39", false));
    CHECK_FALSE(refers_to("123/26", "123/26", false));
    CHECK_FALSE(refers_to("WZ 123/25", "WZ 123/26", true));
    CHECK_FALSE(refers_to("WZ 12/26", "WZ 123/26", true));
    CHECK_FALSE(refers_to("GERMAN 12/26", "POLISH 12/26", true));
    CHECK_FALSE(refers_to("NAVAREA I 12/26", "NAVAREA II 12/26", true));
}

TEST_CASE("A stated end is read") {
    for (const char* text : {"CANCEL THIS MSG 121200 UTC DEC 26", "2. CANCEL THIS MESSAGE 121200Z DEC.//",
                             "CANCEL 121200 UTC DEC", "CANCEL THIS\nMSG AT 121200\nUTC DEC\n2026.",
                             "CANCEL THIS MSG 121200 UTC.", "cancel this warning 1200 UTC 12 Dec 2026",
                             "CANCEL THIS MSG 2026-12-12 12:00", "THIS MESSAGE IS CANCELLED ON 12 DEC 26 AT 1200 UTC",
                             "CANCEL THIS MSG 121200 UTC DEC\n10. NOTES", "VALID UNTIL 121200 UTC DEC",
                             "THIS WARNING EXPIRES 121200Z DEC 26", "GALE WARNING VALID FROM 111200 UTC TO 121200 UTC",
                             "ANNULER CE MESSAGE LE 121200 UTC DEC 26", "CANCEL WZ 1/26 AND THIS MSG 121200 UTC DEC"}) {
        INFO(text);
        CHECK(expiry_on("2026-12-10", text) == "2026-12-12 12:00");
    }
    CHECK(expiry_on("2026-12-30", "CANCEL THIS MSG 020100 UTC JAN") == "2027-01-02 01:00");
    CHECK(expiry_on("2027-01-02", "CANCEL THIS MSG 312400 UTC DEC") == "2027-01-01 00:00");
    CHECK(expiry_on("2026-12-10", "CANCEL THIS MSG 12 DEC 26") == "2026-12-13 00:00");
    CHECK(expiry_on("2026-01-10", "091200 UTC JAN\nWZ 1/26\nCANCEL THIS MSG 011200 UTC NOV") == "2026-11-01 12:00");
    CHECK(expiry_on("2026-12-10", "CANCEL WZ 1/26 AND THIS MSG.") == "2026-12-10 00:00");
}

TEST_CASE("No end is guessed") {
    for (const char* text :
         {"CANCEL THIS MSG 12*200 UTC DEC", "CANCEL THIS MSG 121200 UTC D*C", "CANCEL THIS MSG 121200 UTC DEC 2*",
          "CANCEL THIS MSG 121200 UTC DEQ", "CANCEL THIS MSG 311200 UTC NOV 26", "CANCEL THIS MSG 122500 UTC DEC",
          "CANCEL THIS MSG 121200 LT DEC", "CANCEL THIS MSG 011200 UTC AUG", "CANCEL THIS MSG ON COMPLETION",
          "CANCEL THIS MSG", "FIRING UNTIL 121200 UTC DEC", "PERMIT VALID UNTIL 121200 UTC DEC",
          "FORECAST VALID UNTIL 121200 UTC DEC. OUTLOOK: GALES", "SYNOPSIS VALID 1200 UTC DEC 09",
          "CANCEL THIS MSG 121200 UTC DEC 16\nCANCEL THIS MSG 1*1200 UTC DEC",
          "091200 UTC DEC 26\nCANCEL THIS MSG 121200 UTC DEC 25"}) {
        INFO(text);
        CHECK(expiry_on("2026-12-10", text).empty());
    }
}

// The expected values are model-labelled.
TEST_CASE("Received messages give their ends and cancellations, and no others", "[shared]") {
    const auto summary = [](const char* day, const std::string& text) {
        const std::vector<std::string> cancels = validity_on(day, text).cancels;
        return fmt::format("{}{}", expiry_on(day, text),
                           cancels.empty() ? "" : fmt::format(" {} × {}", cancels.size(), cancels.back()));
    };
    std::map<std::string, std::string> found;
    for (const auto& entry :
         std::filesystem::recursive_directory_iterator(test::shared_path("messages/navtex-baltic"))) {
        const std::string said =
            entry.is_regular_file() ? summary("2023-04-29", test::read_text(entry.path().string())) : "";
        if (!said.empty()) found[entry.path().stem().string()] = said;
    }
    const std::string log = test::read_text(test::shared_path("messages/navtex-pacific-log.txt"));
    for (std::size_t at = log.find("ZCZC"); at != std::string::npos; at = log.find("ZCZC", at + 1)) {
        const std::string said = summary("2011-11-26", log.substr(at + 9, log.find("NNNN", at) - at - 9));
        if (!said.empty()) found[log.substr(at + 5, 4)] = said;
    }
    const std::map<std::string, std::string> expected{{"FA69", "2023-04-29 22:00"},
                                                      {"JA53", "2023-04-29 22:00"},
                                                      {"JA54", "2023-04-29 22:00"},
                                                      {"JA55", "2023-04-29 22:00"},
                                                      {"JA70", "2023-04-29 22:00"},
                                                      {"JA56", "2023-04-28 23:59"},
                                                      {"JA59", "2023-04-28 23:59"},
                                                      {"JA60", "2023-04-28 23:59"},
                                                      {"JA62", "2023-04-28 21:00"},
                                                      {"JA65", " 1 × LITHUANIAN 17/23"},
                                                      {"PA30", " 1 × 27/23"},
                                                      {"LA01", " 1 × 459/22"},
                                                      {"LA96", " 1 × 159/23"},
                                                      {"LA98", "2023-04-29 06:30 1 × 166/23"},
                                                      {"LA99", "2023-04-29 18:30 1 × 167/23"},
                                                      {"CE98", "2011-12-30 18:00"},
                                                      {"CE74", "2011-12-21 12:30"},
                                                      {"CE34", "2011-12-07 13:30"},
                                                      {"CE38", "2011-12-02 06:00"},
                                                      {"CE44", "2011-11-29 10:50"},
                                                      {"CE80", "2011-12-30 10:00"},
                                                      {"CE87", "2011-12-30 10:00"},
                                                      {"CE30", "2011-12-31 10:00"},
                                                      {"CB90", " 15 × HYDROPAC 3307/11"},
                                                      {"CE21", "2011-11-26 00:00 1 × HYDROPAC 3301/11"},
                                                      {"CB43", " 1 × NAVAREA XII 425/11"},
                                                      {"CE11", "2011-11-26 00:00 1 × NAVAREA XII 424/11"}};
    CHECK(found == expected);
}

}  // namespace navwatch::watch
