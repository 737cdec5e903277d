#include <random>

#include "core/geo/shape.hpp"
#include "tests/core/geo/summaries.hpp"
#include "tests/support/catch.hpp"

namespace navwatch::geo {
namespace {

/// Each of @1 to @8 becomes a corner: @1 to @4 of one square, and @5 to @8 of another.
std::string with_corners(std::string text) {
    constexpr std::string_view corners[] = {"54-10.0N 010-10.0E", "54-10.0N 010-20.0E", "54-00.0N 010-20.0E",
                                            "54-00.0N 010-10.0E", "55-10.0N 011-10.0E", "55-10.0N 011-20.0E",
                                            "55-00.0N 011-20.0E", "55-00.0N 011-10.0E"};
    for (std::size_t at = text.find('@'); at != std::string::npos; at = text.find('@')) {
        text.replace(at, 2, corners[text[at + 1] - '1']);
    }
    return text;
}

void check_kinds(std::initializer_list<std::pair<const char*, const char*>> cases) {
    for (const auto& [text, kinds] : cases) {
        INFO(text);
        CHECK(kinds_in(with_corners(text)) == kinds);
    }
}

}  // namespace

TEST_CASE("A position is found in every spelling") {
    for (const char* text : {"54-10.5N 010-19.5E",
                             "54-10,50N 10-19,50E",
                             "54-10-30N 010-19-30E",
                             "54 10.5N 010 19.5E",
                             "54 10 30 N 010 19 30 E",
                             "5410.5N 01019.5E",
                             "541030N0101930E",
                             "54°10.5'N, 010°19.5'E",
                             "54°10'.5N - 010°19'.5E",
                             "54.10.5N 010.19.5E",
                             "(54-10.5N/010-19.5E)",
                             "LAT 54-10.5N LONG 010-19.5E",
                             "LAT. 54 10,5 N AND LONG. 010 19,5 E",
                             "54.175N 10.325E",
                             "N 54-10.5 E 010-19.5",
                             "N54°10.5' E010°19.5'.",
                             "N 54 10.5, E 010 19.5 12 KT",
                             "N5410.5 E01019.5",
                             "psn54-10.5n010-19.5e",
                             "BUOY NO 26\n54-10.5N 010-19.5E",
                             "1 54 10.5N 010 19.5E",
                             "1.54-10.5N 010-19.5E",
                             "FL(3)10S 54-10.5N 010-19.5E",
                             "54 DEG 10.5 MIN NORTH 010 DEG 19.5 MIN EAST",
                             "北纬54度10.5分、东经010度19.5分",
                             "54-10.5N 010-19-30E"}) {
        CAPTURE(text);
        CHECK(positions_in(text) == "54°10.50′N 010°19.50′E");
    }
    CHECK(positions_in("LOW 5S179W 998 MB") == "05°00.00′S 179°00.00′W");
    CHECK(positions_in("LOW 57 NORTH 20 WEST 985") == "57°00.00′N 020°00.00′W");
    CHECK(positions_in("LOW 1002 45 N 20 W") == "45°00.00′N 020°00.00′W");
    CHECK(positions_in("AREA 10\n55N 010E") == "55°00.00′N 010°00.00′E");
}

TEST_CASE("A line may end anywhere in a position") {
    for (const std::string text : {"AT (54-10.5N/110-19.5E)", "AT 54 10,5N 110 19,5E", "AT 5410.5N 11019.5E"}) {
        for (std::size_t at = 0; at <= text.size(); ++at) {
            const std::string wrapped = text.substr(0, at) + "\r\n" + text.substr(at);
            CAPTURE(wrapped);
            CHECK(positions_in(wrapped) == "54°10.50′N 110°19.50′E");
        }
    }
}

TEST_CASE("Other figures are not positions") {
    for (const char* text :
         {"WIND N 10-15 E 20-25", "3-4 S 5-6 W", "N OF 40N W OF FRONT", "54-70.0N 010-20.0E", "154-10.0N 010-20.0E",
          "91-00N 010-00E", "54-10N 181-00E", "54 70N 010 20E", "54-10.5N 010-1OMTE", "54-10.5N 010-02.5WE",
          "5R-10.5N 010-19.5E", "T4-10.5N 010-19.5E", "54-Q0.5N 010-19.5E", "5*N TO 55N, 010E TO 011E"}) {
        CAPTURE(text);
        CHECK(positions_in(text).empty());
    }
}

TEST_CASE("A doubtful character in or touching a position gives none") {
    for (const std::string text :
         {" 54-10.5N 010-19.5E ", " 54 10,5N 010 19,5E ", " 5410N01019E ", " 54N110E ", " 14.5N 94.5W ",
          " 54 10 30N 010 19 30E ", " N54-10.5 E010-19.5 ", " N 54 10 30 E 010 19 30 "}) {
        for (const char* mark : {"*", "_", "\uFFFD"}) {
            for (std::size_t at = 0; at < text.size(); ++at) {
                const std::string damaged = "AT" + std::string(text).replace(at, 1, mark) + "UNLIT";
                CAPTURE(damaged);
                CHECK(positions_in(damaged).empty());
            }
        }
    }
}

TEST_CASE("The words around a list tell areas from lines and points") {
    check_kinds({
        {"FIRING IN AREA BOUNDED BY @1, @2, @3 AND @4.", "A4"},
        {"AREA BOUNDED BY LINES JOINING:\nA. @1\nB. @2\nC. @3\nD. @4\n2. CANCEL THIS MSG", "A4"},
        {"ZONE DELIMITEE PAR (1) @1 (2) @2 (3) @3", "A3"},
        {"CABLE WORK IN AREA\n@1\n@2\n@3\n@4", "A4"},
        {"AREA CLOSED. COORDINATES: @1; @2; @3", "A3"},
        {"AREA BOUNDED BY @1 (CAPE WRATH), @2 (BUOY), @3", "A3"},
        {"AREA BOUNDED BY @1 THENCE TO @2 THENCE TO @3 AND BACK TO @1", "A3"},
        {"@1 @2 @3 @1", "A3"},
        {"AREAS BOUND BY: A. @1, @2, @3, @4. B. @5, @6, @7.", "A4 A3"},
        {"AREAS BOUND BY: A. @1, @2, @3. B. WITHIN 2 NM OF @4. C. @5, @6, @7.", "A3 C2 A3"},
        {"AREAS: 1. A. @1 B. @2 C. @3 2. A. @5 B. @6 C. @7", "A3 A3"},
        {"AREAS @1 @2 @3 AND @5 @6 @7", "A3 A3"},
        {"AREAS BOUNDED BY\nALPHA: @1 @2 @3\nBRAVO: @5 @6 @7", "A3 A3"},
        {"AREA BOUNDED BY @1 @2 @3 @4\nGUARD VESSEL AT @5", "A4 P"},
        {"AREA BETWEEN 54-10N 54-20N AND 010-10E 010-20E", "A4"},
        {"FROM 39N TO 44N BETWEEN 175E AND 171W", "A4"},
        {"IN AREA ALONG TRACKLINE JOINING @1, @2, @3.", "L3"},
        {"SURVEY WITHIN 1 NM OF LINE @1 TO @2 TO @3", "L3"},
        {"CABLE LAYING BETWEEN @1 AND @2", "L2"},
        {"TOWING FROM @1 TO @2", "L2"},
        {"AREA BOUNDED BY @1 @2 @3 AND THE COASTLINE", "L3"},
        {"PIPELINE EXPOSED AT @1 AND @2", "P P"},
        {"NORTH BOUND LANE: SHOALS @1, @2, @3", "P P P"},
        {"AREA BOUNDED BY:\n38 45.00 N - 025 21.00 E\n38 45.00 N - 024 52.00 E\n38 18.00 N - 024 52.00 E", "A3"},
        {"BUOY MOVED FROM @1 TO @2", "P P"},
        {"SEA AREA FISHER\nBUOYS LAID IN @1, @2, @3", "P P P"},
        {"DUMPING AREA. WRECKS: @1 @2 @3", "P P P"},
        {"RIG ALPHA @1\nRIG BRAVO @2\nRIG DELTA @3", "P P P"},
    });
}

TEST_CASE("A radius makes a circle") {
    check_kinds({
        {"WITHIN 2 NM OF @1", "C2"},
        {"IN AREA WITHIN TWENTY FIVE NAUTICAL MILES OF POSITION @1", "C25"},
        {"WITHIN ONE DECIMAL FIVE MILES OF @1 AND @2", "C1.5 C1.5"},
        {"WITHIN A RADIUS OF 0,5 N.M. FROM @1", "C0.5"},
        {"1,852 METRE RADIUS CENTRED ON @1", "C1"},
        {"WITHIN 926M OF WRECK IN @1", "C0.5"},
        {"WITHIN 3M OF @1", "C3"},
        {"CIRCULAR AREA, RADIUS 5 CABLES, CENTRE @1", "C0.5"},
        {"IM UMKREIS VON 2 SM UM @1", "C2"},
        {"CENTRED @1 RADIUS 2 NM, CENTRED @2 WITH A RADIUS OF 3.704 KM", "C2 C2"},
        {"A. @1 RADIUS 2 NM\nB. @2 RADIUS 3 NM", "C2 C3"},
        {"WRECK AT @1. WITHIN 4 MILES RADIUS OF @2 DIVING.", "P C4"},
        {"RIG AT @1. SAFETY ZONE OF RADIUS 926 METRES.", "P C0.5"},
        {"WRECK AT @1. BERTH OF 2 NM REQUESTED.", "P"},
        {"WITHIN 300 NM S SEMICIRCLE GALES. LOW @1", "P"},
        {"WITHIN 1* NM OF @1", "P"},
        {"WITHIN *.5 NM OF @1", "P"},
        {"* 5 NM RADIUS OF @1", "P"},
        {"WITHIN 25 M OF @1", "P"},
        {"WITHIN 2 NM OF 5*-10N 010-20E BUOY AT @1", "P"},
    });
}

TEST_CASE("An area that has lost a corner is never a smaller area") {
    check_kinds({
        {"AREA BOUNDED BY @1 @2 @3 TRAPPMPN PQPAQPMPE", "P P P"},
        {"AREA BOUNDED BY @1 @2 @3 54-70.0N 010-10.0E", "P P P"},
        {"AREA BOUNDED BY @1 @2 @3 54-00.0N", "P P P"},
        {"AREA BOUNDED BY @1 @2 @3 XKV GJH @5 @6 @7", "P P P P P P"},
        {"AREA BOUNDED BY 1. @1 2. @2 4. @4", "P P P"},
        {"AREA BOUNDED BY @1, @2, @3. @4.", "P P P P"},
        {"AREA BOUNDED BY @1 @2 @3 THENCE BY AN ARC CENTRED ON @5 TO @4", "P P P P P"},
        {"AREA BOUNDED BY @1 @2 @3 @4\nCANC*L THIS MSG", "A4"},
    });
    for (const char* layout :
         {"AREA BOUNDED BY @1, @2, @3, @4, @8.", "AREA:\nA. @1\nB. @2\nC. @3\nD. @4\nE. @8\nKEEP CLEAR",
          "AREA 54 10N 010 10E 54 10N 010 20E 54 00N 010 20E 54 00N 010 10E 54 05N 010 00E"}) {
        const std::string text = with_corners(layout);
        const std::vector<Shape> whole = find_shapes(text);
        REQUIRE(whole.size() == 1);
        for (const std::size_t lost : {1, 2, 5, 19, 24}) {
            for (std::size_t at = 0; at + lost <= text.size(); ++at) {
                const std::string damaged = std::string(text).replace(at, lost, lost, '*');
                const auto shapes = find_shapes(damaged);
                const auto sound = [&](const Shape& shape) {
                    return shape.kind == Shape::Kind::point || shape == whole[0];
                };
                if (!std::all_of(shapes.begin(), shapes.end(), sound)) FAIL_CHECK(damaged);
            }
        }
    }
}

TEST_CASE("Corners out of order give the area around them all") {
    const auto shapes = find_shapes(with_corners("AREA BOUNDED BY @1 @2 @4 @3"));
    REQUIRE(shapes.size() == 1);
    CHECK(contains(shapes[0], {54.08, 10.17}));
    CHECK(contains(shapes[0], {54.08, 10.33}));
}

TEST_CASE("Hostile text gives a bounded result") {
    std::string endless = "AREA BOUNDED BY ";
    for (int i = 0; i < 5000; ++i) endless += fmt::format("{}N {}E ", i % 89, i % 179);
    const auto shapes = find_shapes(endless);
    CHECK(shapes.size() == 250);
    CHECK(
        std::all_of(shapes.begin(), shapes.end(), [](const Shape& shape) { return shape.kind == Shape::Kind::point; }));

    constexpr std::string_view scraps[] = {
        "N",   "S", "E", "W", " ", "\n",   "-",      ".",        ",",    "0",    "10",        "54",
        "179", "*", "(", ")", "°", "\xFF", " AREA ", " RADIUS ", " NM ", " TO ", " 10N 20E ", " 89S 179W "};
    std::mt19937 random(1);
    for (int trial = 0; trial < 300; ++trial) {
        std::string text;
        for (int i = 0; i < 60; ++i) text += scraps[random() % std::size(scraps)];
        for (const Shape& shape : find_shapes(text)) {
            for (const Position& p : shape.points) {
                if (!(std::abs(p.latitude_deg) <= 90 && std::abs(p.longitude_deg) <= 180)) FAIL_CHECK(text);
            }
        }
    }
}

}  // namespace navwatch::geo
