#include "core/coverage/ground_wave.hpp"

#include <cmath>
#include <numbers>
#include <sstream>

#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace navwatch::coverage {
namespace {

constexpr Ground sea{70, 5};
constexpr Ground dry_land{15, 0.001};

}  // namespace

TEST_CASE("The field agrees with LFMF's", "[shared]") {
    std::istringstream csv(test::read_text(test::shared_path("coverage/ground-wave.csv")));
    csv.ignore(1000, '\n');
    int rows = 0;
    double khz = 0, km = 0, expected = 0;
    char comma = 0;
    for (Ground ground; csv >> khz >> comma >> ground.permittivity >> comma >> ground.conductivity_s_per_m >> comma >>
                        km >> comma >> expected;
         ++rows) {
        CAPTURE(khz, ground.conductivity_s_per_m, km);
        CHECK(GroundWave(khz * 1e3, ground).field_dbuv_per_m(km) == Approx(expected).margin(0.02));
    }
    CHECK(rows == 128);
}

TEST_CASE("The field agrees with Fock's contour integral") {
    // Integrated numerically with SciPy's Airy functions, and so with neither of our two series.
    struct Known {
        double khz;
        Ground ground;
        double km;
        double field;
    };
    for (const Known& known : std::initializer_list<Known>{{20, {70, 5}, 3000, 18.87},
                                                           {100, {3, 3e-05}, 40, 56.77},
                                                           {424, {22, 0.003}, 75, 61.44},
                                                           {490, {80, 0.003}, 3, 98.07},
                                                           {1650, {7, 0.0003}, 26, 40.80},
                                                           {8414.5, {70, 5}, 17, 84.20},
                                                           {16804.5, {80, 1}, 130, 27.13},
                                                           {30000, {15, 0.001}, 0.3, 98.17}}) {
        CAPTURE(known.khz);
        CHECK(GroundWave(known.khz * 1e3, known.ground).field_dbuv_per_m(known.km) == Approx(known.field).margin(0.02));
    }
}

TEST_CASE("The flat-earth and the residue series agree where they meet, on any ground") {
    for (const double magnitude : {1e-4, 0.1, 1.0, 3.0, 10.0, 10.5, 60.0}) {
        for (const double phase_deg : {-45, -90, -135, -175}) {
            CAPTURE(magnitude, phase_deg);
            const Attenuation attenuation(std::polar(magnitude, phase_deg * std::numbers::pi / 180));
            constexpr double x = Attenuation::flat_below;
            CHECK(attenuation.nearly_flat_db(x) == Approx(attenuation.residue_series_db(x)).margin(0.02));
        }
    }
}

TEST_CASE("The field starts at 300 mV/m a kilometre and falls all the way") {
    CHECK(GroundWave(10e3, sea).field_dbuv_per_m(1) == Approx(20 * std::log10(300e3)).margin(0.01));
    for (const double frequency_hz : {10e3, 30e6}) {
        for (const Ground ground : {sea, dry_land, Ground{1, 1e-6}, Ground{1000, 1e8}}) {
            const GroundWave wave(frequency_hz, ground);
            double before = HUGE_VAL;
            for (int step = 0; step <= 70; ++step) {
                const double field = wave.field_dbuv_per_m(shortest_path_km * std::pow(10, step / 10.0));
                if (!(field < before && std::isfinite(field))) FAIL_CHECK(frequency_hz << " Hz, step " << step);
                before = field;
            }
        }
    }
}

TEST_CASE("A mixed path follows Millington") {
    const GroundWave s(2182e3, sea);
    const GroundWave l(2182e3, dry_land);
    const MixedPath path(2182e3, std::vector<Section>{{dry_land, 20}, {sea, 100}, {dry_land}});
    const auto e = [](const GroundWave& wave, double km) { return wave.field_dbuv_per_m(km); };
    const double forward = e(l, 20) - e(s, 20) + e(s, 120) - e(l, 120) + e(l, 170);
    const double backward = e(l, 50) - e(s, 50) + e(s, 150) - e(l, 150) + e(l, 170);
    CHECK(path.field_dbuv_per_m(170) == Approx((forward + backward) / 2));
    CHECK(path.field_dbuv_per_m(15) == Approx(e(l, 15)));

    // The field recovers beyond the coast, and the range is where it fails for good.
    const double at_coast = path.field_dbuv_per_m(20);
    CHECK(path.field_dbuv_per_m(25) > at_coast + 3);
    CHECK(path.range_km(at_coast + 1) > 25);
    CHECK(path.range_km(path.field_dbuv_per_m(300)) == Approx(300).margin(0.01));
    CHECK(path.range_km(250) == 0);
}

}  // namespace navwatch::coverage
