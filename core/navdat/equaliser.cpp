#include "core/navdat/equaliser.hpp"

#include <algorithm>

#include "core/navdat/statistics.hpp"

namespace navwatch::navdat {
namespace {

constexpr double highest_snr = 1e5;
constexpr double lowest_snr = 0.15;
constexpr double least_pilot_repetition = 7;
constexpr float mostly_erased = 0.7F;
constexpr double least_pilot_energy = 30;  ///< Of all the frame's pilots together, beside the noise.

/// Blanking a part of a symbol spreads as much of the signal over the other carriers.
NoiseMap noise_from_erasures(const Symbols& symbols, double snr) {
    const Grid<dsp::Sample>& cells = symbols.cells;
    NoiseMap noise(cells.first_symbol(), cells.end_symbol(), cells.highest_carrier());
    for (int s = cells.first_symbol(); s < cells.end_symbol(); ++s) {
        const double erased = symbols.erased[s - cells.first_symbol()];
        noise.raise_symbol(s, static_cast<float>((1 + snr * erased) / std::max(1 - erased, 1e-4)));
    }
    return noise;
}

/// Before anything is known of the channel: distrusts the carriers and symbols that are far stronger than most.
NoiseMap noise_from_power(const Symbols& symbols) {
    constexpr double assumed_snr = 10;
    constexpr float fading_headroom = 5;
    const Grid<dsp::Sample>& cells = symbols.cells;
    NoiseMap noise = noise_from_erasures(symbols, assumed_snr);
    std::vector<float> by_carrier(cells.carriers());
    std::vector<float> by_symbol(cells.symbols());
    for (int s = cells.first_symbol(); s < cells.end_symbol(); ++s) {
        for (std::size_t i = 0; i < by_carrier.size(); ++i) {
            const float power = dsp::power(cells.row(s)[i]) / noise.symbol_factor(s);
            by_carrier[i] += power;
            by_symbol[s - cells.first_symbol()] += power;
        }
    }
    const auto excess = [](float power, float usual) {
        return usual > 0 ? std::min(1e6F, 1 + power / usual - fading_headroom) : 1;
    };
    const float usual_carrier = median(by_carrier);
    for (int k = -cells.highest_carrier(); k <= cells.highest_carrier(); ++k) {
        noise.raise_carrier(k, excess(by_carrier[k + cells.highest_carrier()], usual_carrier));
    }
    const float usual_symbol = median(by_symbol);
    for (int s = cells.first_symbol(); s < cells.end_symbol(); ++s) {
        noise.raise_symbol(s, excess(by_symbol[s - cells.first_symbol()], usual_symbol));
    }
    return noise;
}

/// Measures the noise by how far the known cells are from where the channel would put them. The estimate of the
/// channel has used up `freedom` of them.
void measure_noise(Frame& frame, const Grid<float>& references, double freedom) {
    auto errors = Grid<float>::like(frame.gains, NoiseMap::unmeasured);
    std::vector<Cell> known;
    for (int s = 0; s < errors.end_symbol(); ++s) {
        for (int k = errors.lowest_odd_carrier(); k <= errors.highest_carrier(); k += 2) {
            if (references[{s, k}] != 0) known.push_back({s, k});
        }
    }
    // What was fitted is missing from these errors, and is an error in every other cell.
    const double fitted = std::min(freedom / std::max<double>(1, known.size()), 0.6);
    const double scale = (1 + fitted / 2) / (1 - fitted);
    std::vector<float> all;
    for (const Cell cell : known) {
        const float error = dsp::power(frame.symbols.cells[cell] - frame.gains[cell] * references[cell]);
        all.push_back(errors[cell] = static_cast<float>(error * scale + frame.cell_power / highest_snr));
    }
    const double rough_noise = median(all) / std::numbers::ln2;
    frame.noise = noise_from_erasures(frame.symbols, rough_noise > 0 ? frame.cell_power / rough_noise : 0);
    frame.noise.measure(errors);

    double pilot_energy = 0;
    for (const Cell cell : known) pilot_energy += dsp::power(frame.gains[cell] * references[cell]) / frame.noise[cell];
    frame.present =
        frame.cell_power > lowest_snr * frame.noise.floor() && pilot_energy > least_pilot_energy + 2 * freedom;
}

}  // namespace

std::vector<SoftCell> Frame::soft_cells(std::span<const Cell> cells) const {
    std::vector<SoftCell> soft(cells.size());
    for (std::size_t i = 0; i < cells.size(); ++i) {
        const dsp::Sample gain = gains[cells[i]];
        const float power = dsp::power(gain);
        if (power > 1e-20F) soft[i] = {symbols.cells[cells[i]] * std::conj(gain) / power, power / noise[cells[i]]};
    }
    return soft;
}

double Frame::capacity() const {
    if (!present) return 0;
    double sum = 0;
    for (int s = 0; s < gains.end_symbol(); ++s) {
        for (int k = -gains.highest_carrier(); k <= gains.highest_carrier(); ++k) {
            sum += std::log2(1 + dsp::power(gains[{s, k}]) / noise[{s, k}]);
        }
    }
    return sum / static_cast<double>(gains.symbols() * gains.carriers());
}

void Frame::weigh_data(std::span<const Cell> cells, const Qam& qam) {
    auto distances = Grid<float>::like(gains, NoiseMap::unmeasured);
    const std::vector<SoftCell> soft = soft_cells(cells);
    for (std::size_t i = 0; i < cells.size(); ++i) {
        distances[cells[i]] = dsp::power((soft[i].value - qam.nearest(soft[i].value)) * gains[cells[i]]);
    }
    noise.raise_from(distances);
}

Equaliser::Equaliser(Layout layout)
    : layout_(std::move(layout)), path_finder_(layout_.shape(), layout_.highest_carrier()) {}

/// The first symbol of a frame is left out unless its kind is known.
Grid<float> Equaliser::references(const Symbols& symbols, std::optional<FrameKind> kind) const {
    auto grid = Grid<float>::like(symbols.cells);
    for (int s = grid.first_symbol(); s < grid.end_symbol(); ++s) {
        if (s % layout_.symbols() == 0 && (s != 0 || !kind)) continue;
        if (symbols.erased[s - grid.first_symbol()] > mostly_erased) continue;
        const auto known = layout_.references(kind.value_or(FrameKind::standard), s);
        std::copy(known.begin(), known.end(), grid.row(s).begin());
    }
    return grid;
}

void Equaliser::estimate(Frame& frame, const Grid<float>& references, double delay_centre) {
    const SmoothedPilots pilots = smooth_pilots(frame.symbols.cells, references, frame.noise, layout_.shape());
    frame.doppler_hz = pilots.doppler_hz;
    frame.paths = path_finder_.find(pilots, frame.noise, delay_centre);
    frame.gains = path_finder_.response(frame.paths, layout_.symbols());
    frame.cell_power = 0;
    for (int s = 0; s < layout_.symbols(); ++s) {
        for (const dsp::Sample gain : frame.gains.row(s)) frame.cell_power += dsp::power(gain);
    }
    frame.cell_power /= static_cast<double>(frame.gains.symbols() * frame.gains.carriers());
    measure_noise(frame, references, pilots.freedom * static_cast<double>(frame.paths.size()));
}

double Equaliser::head_evidence(const Frame& frame, const std::vector<Path>& paths) const {
    constexpr float gain_error = 0.03F;  // The gains of the first symbol are extrapolated.
    constexpr float most_per_cell = 6;
    const Grid<dsp::Sample> gains = path_finder_.response(paths, 1);
    const auto sync = layout_.references(FrameKind::head, 0);
    const auto pilots = layout_.references(FrameKind::standard, 0);
    double evidence = 0;
    for (int k = -layout_.highest_carrier(); k <= layout_.highest_carrier(); ++k) {
        if (k == 0) continue;
        const std::size_t i = k + layout_.highest_carrier();
        const dsp::Sample gain = gains[{0, k}];
        const auto cost = [&](float expected, float variance) {
            return dsp::power(frame.symbols.cells[{0, k}] - gain * expected) / variance + std::log(variance);
        };
        const float noise = frame.noise[{0, k}] + gain_error * static_cast<float>(frame.cell_power);
        const float as_standard = cost(pilots[i], pilots[i] == 0 ? noise + dsp::power(gain) : noise);
        evidence += std::clamp(as_standard - cost(sync[i], noise), -most_per_cell, most_per_cell);
    }
    return evidence;
}

/// Sets the evidence for a sync symbol. Its even carriers also tell a late echo from an early one: returns the centre
/// of the delays that fit best.
double Equaliser::read_first_symbol(Frame& frame) const {
    constexpr double margin_nats = 4;
    frame.head_evidence = head_evidence(frame, frame.paths);
    double best_centre = 0;
    for (const int sixteenths : {1, -1, 2, -2, 3, -3}) {
        const double centre = layout_.shape().useful * sixteenths / 16.0;
        const auto paths = path_finder_.recentred(frame.paths, centre);
        const double evidence = paths ? head_evidence(frame, *paths) : 0;
        if (evidence > std::max(frame.head_evidence, 0.0) + margin_nats) {
            frame.head_evidence = evidence;
            best_centre = centre;
        }
    }
    return best_centre;
}

Frame Equaliser::equalise(Symbols symbols, std::optional<FrameKind> kind) {
    Frame frame{.symbols = std::move(symbols), .gains = {0, layout_.symbols(), layout_.highest_carrier()}};
    frame.noise = noise_from_power(frame.symbols);
    const Grid<float> pilots = references(frame.symbols, std::nullopt);
    frame.repetition = pilot_repetition(frame.symbols.cells, pilots, frame.noise, layout_.shape());
    if (frame.repetition < least_pilot_repetition) return frame;
    estimate(frame, pilots, 0);
    if (frame.paths.empty()) return frame;
    const double delay_centre = read_first_symbol(frame);
    frame.kind = kind.value_or(frame.head_evidence > 0 ? FrameKind::head : FrameKind::standard);
    estimate(frame, references(frame.symbols, frame.kind), delay_centre);
    return frame;
}

}  // namespace navwatch::navdat
