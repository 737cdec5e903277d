#include <cmath>

#include "core/coverage/atmospheric.hpp"
#include "core/geo/shape.hpp"
#include "core/navdat/conventions_file.hpp"
#include "core/nmea/alerts.hpp"
#include "core/nmea/fix_reader.hpp"
#include "core/nmea/nrm.hpp"
#include "core/shore/programme.hpp"
#include "core/stations/table.hpp"
#include "tests/fuzz/targets.hpp"

namespace navwatch::fuzz {
namespace {

void expect_on_earth(const geo::Position& position) {
    expect(std::abs(position.latitude_deg) <= 90 && std::abs(position.longitude_deg) <= 180,
           "a position is on the earth");
}

void read_warnings(std::string_view input) {
    for (const geo::Shape& shape : geo::find_shapes(input)) {
        expect(!shape.points.empty(), "a shape has a point");
        std::for_each(shape.points.begin(), shape.points.end(), expect_on_earth);
    }
    std::vector<Message> messages;
    for (const std::string& text : split(input, "ZCZC ")) {
        const NavtexContent content{is_navtex_id(text.substr(0, 4)) ? std::optional(text.substr(0, 4)) : std::nullopt,
                                    text, static_cast<double>(text.size() % 8) / 100};
        messages.push_back({.content = content, .complete = text.ends_with("NNNN"), .frequency_hz = 518e3});
    }
    put_to_use(messages);
}

void read_typed_position(std::string_view input) {
    may_refuse([&] { expect_on_earth(geo::parse_position(input)); });
}

void read_sentences(std::string_view input) {
    nmea::FixReader fixes;
    nmea::Alerts alerts;
    alerts.update({{.key = "a", .text = std::string(input)}}, {});
    for (const std::string& line : nmea::LineSplitter().add(input)) {
        nmea::parse(line);
        std::optional<watch::Fix> fix = nmea::read_gpsd_report(line);
        // Again with a right checksum, which a fuzzer could not find by itself.
        if (const auto sentence = nmea::parse("$" + line + nmea::checksum_suffix(line))) {
            fix = fixes.read(*sentence);
            alerts.obey(*sentence, {});
            if (nmea::is_nrm_request(*sentence)) nmea::answer_nrm(*sentence, {});
        }
        if (fix && fix->position) expect_on_earth(*fix->position);
    }
}

void read_station_list(std::string_view input) {
    may_refuse([&] {
        const std::vector<stations::Station> table = stations::parse_csv(input);
        for (const stations::Station& station : table) expect_on_earth(station.position);
        stations::schedule(table, geo::Position{50, 0}, 0, 3600);
        stations::to_csv(table);
    });
}

void read_programme(std::string_view input) {
    may_refuse(
        [&] { shore::make_multiplexer(shore::parse_programme(input, [](const std::string&) { return "FILE"; }), 0); });
}

void read_noise_file(std::string_view input) {
    may_refuse([&] { coverage::read_noisedat(input); });
    may_refuse([&] { static_cast<void>(coverage::NoiseMap(input).at({50, 0}, 518e3, 0)); });
}

}  // namespace

std::vector<Target> text_targets() {
    const std::vector<stations::Station> some(stations::built_in().begin(), stations::built_in().begin() + 2);
    return {
        {"warnings",
         read_warnings,
         {"EA01\nWZ 12/26\nAREA BOUNDED BY 10-00,5S 179-00E, 11-00S 179-30W,\n1200S 17800E\nNNNNZCZC EA02\nCANCEL WZ "
          "12/26",
          "ED00\nWITHIN 2 NM OF 50-10-30N 001-00-00W. CANCEL THIS MSG 201200 UTC DEC 26\nNNNN",
          "LINE BETWEEN A. LAT 54 N LONG 010 E AND B. 5*-10.5N 011-00.0E VALID UNTIL 31 DEC 2026"}},
        {"positions", read_typed_position, {"54°10,5′N 010°20′30″E", "-33.85, 151.2", "N 50 10.5 W 1 30"}},
        {"nmea",
         read_sentences,
         {"GNRMC,120000.00,A,5030.00,N,00130.00,W,0,0,201226,,,A\nGPZDA,120000,20,12,2026,,\n"
          "BDGGA,120000,5030,N,00130,W,1,8,1,0,M,,,,\nGPGLL,5030,N,00130,W,120000,A,A\nGNGNS,120000,5030,N,00130,W,AA,"
          "8\n",
          "INNRM,2,2,00001E1F,00000023,C\nINCRQ,NRM\nINACN,120000,,3122,1,A,C\n\\s:GP0001,d:CR0001*00\\$GPHBT,1*00\n",
          R"({"class":"TPV","mode":3,"lat":50.5,"lon":-1.5,"time":"2026-12-20T12:00:00Z"})"
          "\n"}},
        {"stations", read_station_list, {stations::to_csv(some)}},
        {"conventions",
         [](std::string_view input) { may_refuse([&] { navdat::parse_conventions(input); }); },
         {"labels = gray # a comment\npilot_order = 5,1,3\n"}},
        {"programmes",
         read_programme,
         {R"({"version": 1, "system": "navdat", "slots": [{"start": "00:10", "length": "10min", "every": "4h"}], "messages": [{"file": "a", "subject": 2, "every": "1h"}]})",
          R"({"version": 1, "system": "dsc", "messages": [{"call": "test", "from": "999000123", "to": "009990001"}]})"}},
        {"noise", read_noise_file, {"SEASON: WINTER, 2.182 MHZ\n0000-0400 59.6 44.2 44.2 59.6 9.2 7.2 3.5 2.3 2.6\n"}},
    };
}

}  // namespace navwatch::fuzz
