// How weak a signal the search still sights.

#include <fmt/format.h>

#include "core/receiver/band_search.hpp"
#include "tests/support/scene.hpp"

namespace navwatch {
namespace {

constexpr double noise_dbfs_per_hz = -100;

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

int main() try { navwatch::measure_search(); } catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 1;
}
