// What a wide band costs, watched and searched, and how weak a signal the search still sights.

#include <fmt/format.h>

#include <ctime>

#include "core/receiver/band_search.hpp"
#include "core/receiver/receiver.hpp"
#include "tests/support/scene.hpp"

namespace navwatch {
namespace {

constexpr double noise_dbfs_per_hz = -100;

void measure_speed() {
    constexpr double rate_hz = 2.4e6;
    constexpr double seconds = 10;
    constexpr double center_hz = 1.35e6;
    const std::vector<dsp::Sample> samples =
        test::render({rate_hz,
                      noise_dbfs_per_hz,
                      {test::station(490e3 - center_hz, -60, 0, test::navtex_message("LB02", "GALE 8 EXPECTED SOON")),
                       test::station(500e3 - center_hz, -45, 0, test::navdat_file(std::string(6'500, 'X'))),
                       test::station(518e3 - center_hz, -60, 0, test::navtex_message("EA01", "BUOY 50-12N UNLIT")),
                       test::station(2187.5e3 - center_hz, -60, 0, test::dsc_test_call("235000001", dsc::Medium::hf))}},
                     seconds);
    const auto run = [&](const char* name, const receiver::Receiver::Config& config) {
        const std::clock_t start = std::clock();
        receiver::Receiver receiver(config);
        receiver.process(samples);
        receiver.finish();
        const double cpu_s = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
        fmt::print("  {:<34}{:5.1f} times real time, {} messages\n", name, seconds / cpu_s,
                   receiver.take_messages().size());
    };
    const receiver::Band band{.sample_rate_hz = rate_hz, .center_hz = center_hz};
    fmt::print("2.4 MS/s with four busy channels, on one core:\n");
    run("channels given", {.band = band, .channels = maritime_channels_in(band), .may_be_swapped = false});
    run("centre known, the rest searched", {.band = band});
    run("centre unknown, all searched", {.band = {rate_hz}});
}

bool is_sighted_within(double seconds, double rate_hz, double eb_n0_db, std::uint64_t seed) {
    const double offset_hz = rate_hz * (0.05 + 0.3 * dsp::Random(seed).uniform());
    const double level_dbfs = noise_dbfs_per_hz + dsp::to_db(100) + eb_n0_db;
    shore::BandSimulator band(
        {rate_hz,
         noise_dbfs_per_hz,
         {test::station(offset_hz, level_dbfs, 0, test::navtex_message("EA01", std::string(200, 'R')))},
         seed});
    receiver::BandSearch search({rate_hz});
    std::vector<dsp::Sample> block(static_cast<std::size_t>(rate_hz / 2));
    for (int look = 0; look < 2 * seconds; ++look) {
        band.read(block);
        search.process(block);
        for (const receiver::Sighting& sighting : search.look()) {
            if (sighting.shape == receiver::Shape::two_tones && std::abs(sighting.offset_hz - offset_hz) < 100)
                return true;
        }
    }
    return false;
}

void measure_search() {
    constexpr int trials = 10;
    fmt::print("NAVTEX sighted within 2.5 s, of {} trials, by Eb/N0:\n", trials);
    for (const double rate_hz : {12e3, 250e3, 2.4e6}) {
        fmt::print("  {:>9.0f} S/s", rate_hz);
        for (const double eb_n0_db : {0, 2, 4, 6}) {
            int sighted = 0;
            for (int trial = 0; trial < trials; ++trial)
                sighted += is_sighted_within(2.5, rate_hz, eb_n0_db, trial) ? 1 : 0;
            fmt::print("   {} dB: {:2}", eb_n0_db, sighted);
        }
        fmt::print("\n");
    }
}

}  // namespace
}  // namespace navwatch

int main() try {
    navwatch::measure_speed();
    navwatch::measure_search();
} catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 1;
}
