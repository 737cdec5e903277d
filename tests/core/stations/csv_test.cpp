#include "core/stations/table.hpp"
#include "tests/support/catch.hpp"

namespace navwatch::stations {

TEST_CASE("A table survives export and import") {
    std::vector<Station> table = built_in();
    table.push_back(
        {System::navdat, 4226e3, "11/23", "=HYPERLINK(\"x\"); y, z", "@", 11, {-1.5, -179.25}, 0.5, {}, 20});
    const std::string csv = to_csv(table);
    CHECK(parse_csv(csv) == table);
    CHECK_THAT(csv, test::mentions(R"(navdat,4226,23,"'=HYPERLINK(""x""); y, z",'@,11,)"));
}

TEST_CASE("A list is read as spreadsheets save it") {
    const Station expected{System::navtex, 4209.5e3, "B", "Bodø", "", 19, {67.25, -14.5}, 450, {10, 250}, 10};
    const std::string plain =
        "frequency,code,name,navarea,latitude,longitude,range,slots\n4209.5,B,Bodø,19,67.25,-14.5,450,0010 0410";
    std::string wide = "\xFF\xFE";
    for (const char c : std::string(
             "kHz\tID\tName\tArea\tLat\tLon\tRange\tTimes\r\n4209.5\tB\tBod\xF8\t19\t67.25\t-14.5\t450\t10 410\r\n")) {
        wide += {c, '\0'};
    }
    const std::string continental =
        "sep=;\rMy stations;;\r\rStation;Letter;Frequency (kHz);NAVAREA;Position;Range (NM);Times (UTC);Notes\r"
        "Bod\xF8 ;b;4.209,5;XIX;67\xB0 15,0' N 14\xB0 30,0' W;450,0;00:10:00, 4:10;\"two\rlines\"\r";
    const std::string quoted = R"("name", "b1", "freq", "navarea", "lat", "lon", "range", "slots"
"Bodø", "B", "4,209.5", "19", "67,25", "−14,5", "450 NM", "0410, 0010")";
    for (const std::string& csv : {plain, "\xEF\xBB\xBF" + plain + "\r\n,,,,,,,\r\n", wide, continental, quoted}) {
        CAPTURE(csv);
        CHECK(parse_csv(csv) == std::vector{expected});
    }
    const Station brief = parse_csv("code,name,lat,lon\nC,Short,1 N,2 E").at(0);
    CHECK(brief.frequency_hz == 518e3);
    CHECK(brief.slots_min == std::vector{20, 260, 500, 740, 980, 1220});
}

TEST_CASE("A wrong list is refused with its line and column") {
    const auto refusal = [](const std::string& row) {
        return parse_csv("code,name,lat,lon,khz,slots\n\nA,Good,1,2,518,\n" + row);
    };
    using test::mentions;
    CHECK_THROWS_WITH(refusal("AB,X,1,2,518,"), R"(Line 4, column "code": "AB" is not one letter.)");
    CHECK_THROWS_WITH(refusal("A,,1,2,518,"), mentions(R"(Line 4, column "name")"));
    CHECK_THROWS_WITH(refusal("A,X,91,2,518,"), mentions(R"(Line 4, columns "lat" and "lon")"));
    CHECK_THROWS_WITH(refusal("A,X,\"54 10\",,518,"), mentions(R"(Line 4, column "lon")"));
    CHECK_THROWS_WITH(refusal("A,X,1,2,5,"), mentions(R"(Line 4, column "khz")"));
    CHECK_THROWS_WITH(refusal("A,X,1,2,518,2460"), mentions(R"(Line 4, column "slots")"));
    CHECK_THROWS_WITH(refusal("A,X,1,5,2,5,518,0010"), mentions("Line 4 has more cells"));
    CHECK_THROWS_WITH(refusal("A,\"X,1,2"), mentions("Line 4: a quotation mark"));
    CHECK_THROWS_WITH(parse_csv("code,name,lat\nA,X,1"), mentions(R"(no column "longitude")"));
    CHECK_THROWS_WITH(parse_csv(""), mentions("needs the headings"));
    CHECK_THROWS_WITH(parse_csv("PK\x03\x04"), mentions("Save its sheet as CSV"));
}

}  // namespace navwatch::stations
