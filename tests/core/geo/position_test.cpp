#include "core/geo/position.hpp"

#include "core/geo/shape.hpp"
#include "tests/support/catch.hpp"

namespace navwatch::geo {

TEST_CASE("A course follows the great circle") {
    // The Aviation Formulary's example, Los Angeles to New York: 2144 NM, leaving on 066°.
    const Position los_angeles{33 + 57 / 60.0, -118.4};
    const Position new_york{40 + 38 / 60.0, -73 - 47 / 60.0};
    CHECK(format_course(course(los_angeles, new_york)) == "2144 NM, 066°");
    CHECK(format_position(destination(los_angeles, course(los_angeles, new_york))) == "40°38.00′N 073°47.00′W");
    CHECK(format_course(course({0, 179.9}, {0, -179.9})) == "12.0 NM, 090°");
    CHECK(format_position(destination({0, -179.9}, {12, 270})) == "00°00.00′N 179°54.00′E");
    CHECK(format_position(destination({89, 10}, {120, 0})) == "89°00.00′N 170°00.00′W");
}

TEST_CASE("Rounding carries into the next unit") {
    CHECK(format_position({9.99999, -0.00001}) == "10°00.00′N 000°00.00′E");
    CHECK(format_course({99.96, 359.7}) == "100 NM, 000°");
}

TEST_CASE("A position is read however people type it") {
    for (const char* typed : {"54 10.5 N 10 19.5 E",
                              "54°10.50′N 010°19.50′E",
                              "54-10,5n 010-19,5e",
                              "N54 10.5 E010 19.5",
                              "54.175, 10.325",
                              "54.175 10.325",
                              "54,175 10,325",
                              "54,175; 10,325",
                              "54,175,10,325",
                              "54.175,10.325",
                              "54.175N, 10.325E",
                              "54°10'30\"N 10°19'30\"E",
                              "54º 10’ 30” N / 10º 19’ 30” E",
                              "54 10 30 N 10 19 30 E",
                              "5410.5N01019.5E",
                              "5410.500,N,01019.500,E",
                              "541030N 0101930E",
                              "010 19.5 E 54 10.5 N",
                              "54 10.5 10 19.5",
                              "54*10.5N 10*19.5E",
                              "lat: 54.175 lon: 10.325",
                              "Lat. 54°10'.5 N - Long. 10°19'.5 E",
                              " (+54.175, +10.325)\n",
                              "geo:54.175,10.325",
                              "54d10.5m north 10d19.5m east",
                              "54:10:30N 10:19:30E",
                              "54.10.5N 010.19.5E",
                              "54.175° 10.325°",
                              "54 deg 10.5 min N 10 deg 19.5 min E"}) {
        CAPTURE(typed);
        CHECK(format_position(parse_position(typed)) == "54°10.50′N 010°19.50′E");
    }
    CHECK(parse_position("−33.9, -18.4") == Position{-33.9, -18.4});
    CHECK(parse_position("0 30 S 179 30 W") == Position{-0.5, -179.5});
    CHECK(parse_position("-0 30, -0 45") == Position{-0.5, -0.75});
    CHECK(parse_position("54 10") == Position{54, 10});
}

TEST_CASE("A wrong position is refused with its cause") {
    using test::mentions;
    CHECK_THROWS_WITH(parse_position("91 N 10 E"), mentions("latitude is more than 90°"));
    CHECK_THROWS_WITH(parse_position("54, 181"), mentions("longitude is more than 180°"));
    CHECK_THROWS_WITH(parse_position("54 60.0 N 10 20 E"), mentions("latitude has 60 or more"));
    CHECK_THROWS_WITH(parse_position("54 N 10 S"), mentions("one of E and W"));
    CHECK_THROWS_WITH(parse_position("-54 S 10 E"), mentions("both a sign and a letter"));
    CHECK_THROWS_WITH(parse_position("off Kiel"), mentions("the word OFF"));
    for (const char* typed : {"", "54.175", "54,175", "54 10 20", "54 N", "N", "N E", "54.5 10 N 10 E", ",", "1e9 0",
                              "54.1; (10.3)", "(54.1); (10.3)"}) {
        CAPTURE(typed);
        CHECK_THROWS_AS(parse_position(typed), std::invalid_argument);
    }
}

TEST_CASE("An area holds its inside and its edge, also across 180°") {
    const Shape area{Shape::Kind::area, {{10, 170}, {10, -170}, {-10, -170}, {-10, 170}}};
    for (const Position inside : {Position{0, 180}, {0, -180}, {5, -175}, {5, 175}, {10, 179}, {-10, -170}}) {
        CHECK(contains(area, inside));
    }
    for (const Position outside : {Position{0, 0}, {0, 169.9}, {0, -169.9}, {10.001, 180}}) {
        CHECK_FALSE(contains(area, outside));
    }
    const Shape polar{Shape::Kind::area, {{80, 0}, {80, 120}, {80, -120}}};
    CHECK(contains(polar, {85, -60}));
    CHECK_FALSE(contains(polar, {75, -60}));
    CHECK(contains({Shape::Kind::circle, {{0, 179.9}}, 12}, {0, -179.9}));
    CHECK_FALSE(contains({Shape::Kind::line, {{0, 0}, {0, 1}}}, {0, 0.5}));
}

TEST_CASE("Range and bearing are to the nearest part") {
    const std::vector<Shape> shapes{{Shape::Kind::line, {{0, 179}, {0, -179}}},
                                    {Shape::Kind::circle, {{20, 0}}, 30},
                                    {Shape::Kind::area, {{-40, 0}, {-40, 2}, {-42, 2}, {-42, 0}}}};
    CHECK(format_course(*nearest(shapes, {0.5, -179.5})) == "30.0 NM, 180°");
    CHECK(format_course(*nearest(shapes, {19, 0})) == "30.0 NM, 000°");
    CHECK(format_course(*nearest(shapes, {-39, 1})) == "60.0 NM, 180°");
    CHECK(nearest(shapes, {-41, 1})->range_nm == 0);
    CHECK_FALSE(nearest({}, {0, 0}));
}

}  // namespace navwatch::geo
