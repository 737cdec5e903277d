#include "tools/benchmarks/speed/busy_band.hpp"

#include <algorithm>
#include <string>

#include "tests/support/scene.hpp"

namespace navwatch::bench {
namespace {

template <typename Make>
test::Station busy_station(double frequency_hz, double level_dbfs, Make make) {
    return {busy_band.offset_of(frequency_hz), level_dbfs, [=](int) { return shore::BandSimulator::Turn{0, make()}; }};
}

std::vector<std::uint8_t> render_busy_band() {
    constexpr double noise_dbfs_per_hz = -100;
    const std::string warning = "GALE 8 EXPECTED SOON NEAR 50-12N 004-15W. BUOY UNLIT.";
    shore::BandSimulator band(
        {busy_band.sample_rate_hz,
         noise_dbfs_per_hz,
         {busy_station(490e3, -60, test::navtex_message("LB02", warning)),
          busy_station(500e3, -45,
                       test::navdat_file(std::string(12'000, 'X'), {.modulation = NavdatModulation::qam_16})),
          busy_station(518e3, -60, test::navtex_message("EA01", warning)),
          busy_station(2187.5e3, -60, test::dsc_test_call("235000001", dsc::Medium::hf))}});
    std::vector<std::uint8_t> bytes;
    std::vector<dsp::Sample> block(dongle_block_bytes / 2);
    while (static_cast<double>(bytes.size()) < 2 * busy_band_s * busy_band.sample_rate_hz) {
        band.read(block);
        for (const dsp::Sample sample : block) {
            for (const float value : {sample.real(), sample.imag()}) {
                bytes.push_back(static_cast<std::uint8_t>(std::clamp(128 * value + 128, 0.0F, 255.0F)));
            }
        }
    }
    return bytes;
}

}  // namespace

const std::vector<std::uint8_t>& busy_band_bytes() {
    static const std::vector<std::uint8_t> bytes = render_busy_band();
    return bytes;
}

}  // namespace navwatch::bench
