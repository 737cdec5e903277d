#include "core/coverage/noise.hpp"

#include <fmt/format.h>

#include <cmath>

#include "core/coverage/answers.hpp"
#include "core/coverage/atmospheric.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

// Tables 3 and 5 are those of ITU-R M.1467-1, for a quiet rural site in the Falklands on 2182 kHz. docs/coverage.md
// explains where they differ from ours.
namespace navwatch::coverage {
namespace {

constexpr geo::Position falklands{-51.45, -57.56};

NoiseFile coefficients_of(int month) {
    return {"coefficients", "",
            test::read_text(test::shared_path(fmt::format("coverage/p372/COEFF{:02}W.txt", month)))};
}

std::string table_3() {
    const std::string text = test::read_text(test::shared_path("standards/itu-r-m1467-1-range-prediction.txt"));
    const std::size_t begin = text.find("Sample NOISEDAT output");
    return text.substr(begin, text.find("TABLE 4") - begin);
}

std::vector<double> column_of(const report::Json& answer, const char* name) {
    std::vector<double> values;
    for (const report::Json& period : answer["periods"]) values.push_back(period[name]);
    return values;
}

void check_near(const std::vector<double>& values, const std::vector<double>& expected, double margin) {
    REQUIRE(values.size() == expected.size());
    for (std::size_t i = 0; i < values.size(); ++i) CHECK(values[i] == Approx(expected[i]).margin(margin + 1e-9));
}

}  // namespace

TEST_CASE("Galactic, man-made and topside noise are the Recommendations'") {
    CHECK(galactic_noise(2182e3).median_db == Approx(44.2).margin(0.05));
    CHECK(answer_noise({{{"frequency_khz", "2182"}}})["periods"][0]["man_made_db"] == 43.9);
    CHECK(answer_noise({{{"frequency_khz", "1000"}, {"man_made", "city"}}})["periods"][0]["man_made_db"] == 76.8);
    CHECK(answer_noise({{{"frequency_khz", "3000"}, {"man_made", "ship"}}})["periods"][0]["man_made_db"] == 204 - 142);
    CHECK(topside_noise(-150).at(300e3).median_db == Approx(54 + 27.7));
}

TEST_CASE("The availability adds the decile and the fading margin") {
    CHECK(noise_factor_db({50, 4}, Availability::percent_90) == Approx(55));
    CHECK(noise_factor_db({50, 1}, Availability::percent_95) == Approx(55));
}

TEST_CASE("A widely spread source does not pull the sum below its parts") {
    const std::vector<Noise> sources{{26.6, 17.7, 13.5}, {44.2, 2, 2}, {43.9, 9.7, 6}};
    CHECK(combined(sources).median_db == Approx(47.1).margin(0.05));
    CHECK(combined(sources, Summation::noisedat).median_db < 37);
}

TEST_CASE("The sum of the sources is that of Table 3", "[shared]") {
    const NoiseMap july(coefficients_of(7).bytes);
    const std::vector<NoisedatRow> rows = read_noisedat(table_3());
    REQUIRE(rows.size() == 6);
    for (NoisedatRow row : rows) {
        CAPTURE(row.time_block);
        Noise atmospheric = july.at(falklands, 2182e3, row.time_block);
        atmospheric.median_db = row.atmospheric_db;
        const Noise sum = combined(std::vector{atmospheric, galactic_noise(2182e3), environments()[3].at(2182e3)},
                                   Summation::noisedat);
        // Misprinted there as 1.9 and 4.1: Table 5 follows from 11.9, and the lower decile of one source is 10.6.
        if (row.time_block == 1) row.overall = {row.overall.median_db, 11.9, 10.4};
        CHECK(sum.median_db == Approx(row.overall.median_db).margin(0.15));
        CHECK(sum.upper_db == Approx(row.overall.upper_db).margin(0.15));
        CHECK(sum.lower_db == Approx(row.overall.lower_db).margin(0.15));
    }
}

TEST_CASE("The ITU's coefficients give the atmospheric noise of Table 3", "[shared]") {
    Request request{{{"frequency_khz", "2182"}, {"position", "-51.45 -57.56"}}};
    for (const int month : {1, 2, 4, 7, 10}) request.noise_files.push_back(coefficients_of(month));
    CHECK(answer_noise(request)["periods"].size() == 24);
    request.fields["season"] = "winter";
    const report::Json winter = answer_noise(request);
    const std::vector<double> ours = column_of(winter, "atmospheric_db");
    check_near({ours[0], ours[2], ours[4]}, {59.3, 28.2, 53.5}, 0.2);
    check_near({ours[1], ours[3], ours[5]}, {54.0, 31.0, 54.3}, 3);
    check_near(column_of(winter, "noise_factor_db"), {71.7, 66.8, 55.4, 55.4, 66.5, 64.9}, 3);

    // In the north the thunder is in July, and the tropics are louder than any winter.
    const NoiseMap july(coefficients_of(7).bytes);
    CHECK(july.season_at({54, 10}) == Season::summer);
    CHECK(july.at({10, 20}, 2182e3, 0).median_db > ours[0] + 10);
}

TEST_CASE("Table 3 gives the winter column of Table 5", "[shared]") {
    std::string table = table_3();
    const auto factors = [&] {
        return column_of(answer_noise({{{"frequency_khz", "2182"}}, {{"noisedat", "", table}}}), "noise_factor_db");
    };
    const std::vector<double> as_printed = factors();
    check_near({as_printed.begin() + 2, as_printed.end()}, {55.4, 55.4, 66.5, 64.9}, 0.05);
    // The first row gives neither at 90% nor at 95% the 71.7 of Table 5.
    CHECK(as_printed[0] == 69.3);
    CHECK(noise_factor_db({59.6, 9.2}, Availability::percent_95) == Approx(72.2).margin(0.05));
    table.replace(table.find("\t1.9"), 4, "\t11.9");
    CHECK(factors()[1] == 66.8);
}

TEST_CASE("A NOISEDAT table is read, and a ship adds its own noise to it") {
    const std::string table = "SUMMER  FMHZ = 0.518,  RURAL NOISE\r\n0400-0800  70.0 58.6 75.1 77.0 5.0 4.0 1 1 1\r\n";
    for (const std::string& text : {table, std::string("Summer;;\n0400-0800;70,0;58,6;75,1;77,0;5,0;4,0"),
                                    std::string("summer\n\"0400-0800\",70.0,58.6,75.1,77.0,5.0,4.0\n")}) {
        const report::Json period =
            answer_noise({{{"frequency_khz", "518"}}, {{"noisedat", "n.txt", text}}})["periods"][0];
        CHECK(period["season"] == "summer");
        CHECK(period["time_block"] == "0400-0800");
        CHECK(period["noise_factor_db"] == 82);
    }
    CHECK(answer_navtex({{}, {{"noisedat", "n.txt", table}}})["noise"]["noise_factor_db"] > 92);

    const auto with = [](const std::string& text) {
        return answer_noise({{{"frequency_khz", "2182"}}, {{"noisedat", "n.txt", text}}});
    };
    CHECK_THROWS_WITH(with(table), R"(noisedat cannot use "n.txt": it is for 518 kHz, not 2182 kHz)");
    CHECK_THROWS_WITH(with("\n0000-0400 1 2 3 x"), test::mentions("line 2 has no figure from 0 to 200 under OVERALL"));
    CHECK_THROWS_WITH(with("hello"), test::mentions("no line that opens with a time block"));
    CHECK_THROWS_WITH(with("month = 1\nfakp(29,16,6)\n1 2 3"), test::mentions("fakp(29,16,6) is missing or damaged"));
}

}  // namespace navwatch::coverage
