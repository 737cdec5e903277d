#include "core/report/geometry.hpp"

#include "core/geo/outline.hpp"
#include "tests/support/catch.hpp"

namespace navwatch::report {
namespace {

Json geometry_of_text(std::string_view text) {
    return geometry_json(geo::find_shapes(text));
}

/// Of a Polygon or MultiPolygon, whose rings must be closed, anticlockwise and on the map.
double checked_area_deg2(const Json& geometry) {
    double area_deg2 = 0;
    for (const Json& polygon :
         geometry["type"] == "Polygon" ? Json::array({geometry["coordinates"]}) : geometry["coordinates"]) {
        geo::Path ring;
        for (const Json& corner : polygon[0]) ring.push_back({corner[1], corner[0]});
        CHECK(ring.front() == ring.back());
        CHECK(std::all_of(ring.begin(), ring.end(),
                          [](const geo::Position& p) { return std::abs(p.longitude_deg) <= 180; }));
        CHECK(geo::signed_area_deg2(ring) > 0);
        area_deg2 += geo::signed_area_deg2(ring);
    }
    return area_deg2;
}

}  // namespace

TEST_CASE("Shapes become GeoJSON") {
    CHECK(geometry_of_text("NO PLACE").is_null());
    CHECK(dump(geometry_of_text("54-30N 010-15W")) == R"({"type":"Point","coordinates":[-10.25,54.5]})");
    CHECK(dump(geometry_of_text("AREA 1N 1E 2N 1E 2N 2E")) ==
          R"({"type":"Polygon","coordinates":[[[1.0,1.0],[2.0,2.0],[1.0,2.0],[1.0,1.0]]]})");
    CHECK(dump(geometry_of_text("LOW 1N 2E. FRONT 3N 4E TO 5N 6E")) ==
          R"({"type":"GeometryCollection","geometries":[{"type":"Point","coordinates":[2.0,1.0]},)"
          R"({"type":"LineString","coordinates":[[4.0,3.0],[6.0,5.0]]}]})");
    const Json circle = geometry_of_text("WITHIN 60 NM OF 00-00N 020-00E");
    CHECK(circle["center"] == Json{20, 0});
    CHECK(circle["radius_nm"] == 60);
    CHECK(checked_area_deg2(circle) == Approx(3.1416).epsilon(0.002));
}

TEST_CASE("What crosses 180° is cut there") {
    CHECK(geometry_of_text("10N 170E TO 20N 170W") ==
          Json::parse(R"({"type":"MultiLineString","coordinates":[[[170,10],[180,15]],[[-180,15],[-170,20]]]})"));
    CHECK(geometry_of_text("40N 180E TO 45N 170W")["coordinates"] == Json::parse("[[-180,40],[-170,45]]"));
    CHECK(geometry_of_text("FROM 39N TO 44N BETWEEN 180E AND 171W")["type"] == "Polygon");

    // The two prongs of a fork reach over, and become a polygon each.
    const Json fork = geometry_of_text("AREA 0N178E 0N179W 1N179W 1N179E 2N179E 2N179W 3N179W 3N178E");
    CHECK(fork["coordinates"].size() == 3);
    CHECK(checked_area_deg2(fork) == Approx(7));
    CHECK(checked_area_deg2(geometry_of_text("WITHIN 60 NM OF 00-00N 179-30W")) == Approx(3.1416).epsilon(0.002));
    CHECK(checked_area_deg2(geometry_of_text("AREA 80S 10E 80S 130E 80S 110W")) == Approx(3600));
}

TEST_CASE("A NAVTEX message that was cut gives no false position and no smaller area") {
    const auto type_of = [](const std::optional<std::string>& id, const std::string& text, bool complete) {
        const Json geometry = to_json(Message{NavtexContent{id, text}, complete})["geometry"];
        return geometry.is_null() ? "null" : geometry["type"].get<std::string>();
    };
    CHECK(type_of("EA01", "AREA 10N 10E 20N 10E 20N 20E", true) == "Polygon");
    CHECK(type_of("EA01", "AREA 10N 10E 20N 10E 20N 20E", false) == "GeometryCollection");
    CHECK(type_of("EA01", "AREA 10N 10E 20N 10E 20N 20E. KEEP CL", false) == "Polygon");
    CHECK(type_of("EA01", "WRECK N54-10.5 E010-20.5", false) == "null");
    CHECK(type_of(std::nullopt, "4-10N 010-20E UNLIT", false) == "null");
}

TEST_CASE("A gap in a NAVDAT text gives no false position and no smaller area") {
    const std::string text = "AREA 54-10N 010-10E 54-10N 010-20E 54-00N 010-20E 54-00N 010-10E.";
    NavdatContent whole{.data = {text.begin(), text.end()}, .media_type = "text/plain", .head = NavdatHead{}};
    const std::vector<geo::Position> corners = shapes_of(whole).at(0).points;
    REQUIRE(corners.size() == 4);
    for (const std::size_t length : {1, 15}) {
        for (std::size_t offset = 5; offset + length < text.size(); ++offset) {
            NavdatContent content = whole;
            content.missing = {{offset, length}};
            for (const geo::Shape& shape : shapes_of(content)) {
                CHECK(shape.kind == geo::Shape::Kind::point);
                CHECK(std::count(corners.begin(), corners.end(), shape.points.front()) == 1);
            }
        }
    }
    whole.data.resize(text.size() - 16);
    whole.end_missing = true;
    CHECK(shapes_of(whole).size() == 2);
    whole.md5_ok = false;
    CHECK(shapes_of(whole).empty());
}

TEST_CASE("A DSC position counts only if the call's check holds") {
    DscContent call{.ecc_ok = true, .position = DscPosition{-33.5, 151.25}};
    CHECK(to_json(Message{call})["geometry"]["coordinates"] == Json{151.25, -33.5});
    call.ecc_ok = false;
    CHECK(to_json(Message{call})["geometry"].is_null());
}

}  // namespace navwatch::report
