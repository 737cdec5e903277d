#include "core/navdat/measurements.hpp"

#include <algorithm>

namespace navwatch::navdat {

NavdatSignal measure_signal(const Frame& frame, const Layout& layout, const Tracker& tracker) {
    const Timing& timing = tracker.timing();
    NavdatSignal signal{.mode = layout.mode(),
                        .bandwidth = layout.bandwidth(),
                        .mirrored = timing.mirrored,
                        .offset_hz = timing.offset_hz,
                        .clock_ppm = timing.clock_error * 1e6,
                        .delay_spread_ms = tracker.delay_spread_s() * 1e3,
                        .doppler_spread_hz = tracker.doppler_spread_hz(),
                        .carrier_spacing_hz = layout.shape().spacing_hz()};
    const auto beside_mean = [&](double power) {
        return static_cast<float>(std::max(dsp::to_db(power / frame.cell_power), -60.0));
    };
    double noise = 0;
    for (int k = -layout.highest_carrier(); k <= layout.highest_carrier(); ++k) {
        const double carrier_noise = frame.noise.floor() * frame.noise.carrier_factor(k) / frame.symbols.noise_gain;
        noise += carrier_noise;
        signal.response_db.push_back(beside_mean(dsp::power(frame.gains[{layout.symbols() / 2, k}])));
        signal.noise_db.push_back(beside_mean(carrier_noise));
    }
    const double power = frame.cell_power * layout.symbol_power();
    signal.level_dbfs = dsp::to_db(power * frame.symbols.power_scale);
    signal.snr_db = dsp::to_db(power / noise);
    return signal;
}

void measure_modulation(NavdatSignal& signal, std::span<const SoftCell> cells, std::span<const dsp::Sample> sent) {
    constexpr std::size_t most_points = 512;
    constexpr float farthest = 4;
    const std::size_t step = (cells.size() + most_points - 1) / most_points;
    double error = 0;
    double weight = 0;
    for (std::size_t i = 0; i < cells.size(); ++i) {
        const dsp::Sample value = cells[i].value;
        if (i % step == 0) {
            signal.constellation.emplace_back(std::clamp(value.real(), -farthest, farthest),
                                              std::clamp(value.imag(), -farthest, farthest));
        }
        // Each cell counts as the decoder counts it, or the few in a deep fade would be all that is measured.
        error += cells[i].snr * dsp::power(value - sent[i]);
        weight += cells[i].snr;
    }
    if (error > 0) signal.mer_db = dsp::to_db(weight / error);
}

}  // namespace navwatch::navdat
