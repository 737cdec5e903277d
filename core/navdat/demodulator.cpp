#include "core/navdat/demodulator.hpp"

#include <algorithm>

#include "core/dsp/oscillator.hpp"

namespace navwatch::navdat {
namespace {

/// The weight of each sample of the guard; its twin at the symbol's end gets the rest.
std::vector<float> guard_weights(int guard, double delay_spread, Taper taper) {
    const double clean = std::max(guard - delay_spread, 2.0);
    const double ramp = std::min(5.0, clean / 2);
    const auto rise = [](double x) { return 0.5 - 0.5 * std::cos(std::numbers::pi * std::clamp(x, 0.0, 1.0)); };
    std::vector<float> weights(guard);
    for (int n = 0; n < guard; ++n) {
        const double x = n - (guard - 1) / 2.0;
        weights[n] = static_cast<float>(taper == Taper::cautious
                                            ? rise(x / (clean / 2) + 0.5)
                                            : (rise((x + clean / 2) / ramp) + rise((x - clean / 2) / ramp + 1)) / 2);
    }
    return weights;
}

}  // namespace

Demodulator::Demodulator(Mode mode)
    : shape_(numerology(mode)), fft_(shape_.useful), folded_(shape_.useful), spectrum_(shape_.useful) {}

/// Returns the fraction of the symbol that is missing.
float Demodulator::fold(const dsp::Sample* symbol, const std::vector<float>& guard_weights) {
    constexpr dsp::Sample missing;
    std::copy_n(symbol + shape_.guard, shape_.useful, folded_.begin());
    for (int n = 0; n < shape_.guard; ++n) {
        dsp::Sample& twin = folded_[shape_.useful - shape_.guard + n];
        if (symbol[n] == missing) continue;
        twin += (symbol[n] - twin) * (twin == missing && guard_weights[n] > 0 ? 1 : guard_weights[n]);
    }
    return static_cast<float>(std::count(folded_.begin(), folded_.end(), missing)) / static_cast<float>(shape_.useful);
}

Symbols Demodulator::demodulate(const History& history, const Timing& timing, const Request& request) {
    const auto start_of = [&](int symbol) {
        return timing.start + symbol * shape_.symbol() * (1 - timing.clock_error);
    };
    Excerpt excerpt = history.read(std::llround(start_of(request.first_symbol)),
                                   std::llround(start_of(request.end_symbol)) + 2, request.cleaning);
    dsp::Oscillator(-timing.offset_hz / baseband_rate_hz).mix(excerpt.samples);
    if (timing.mirrored) {
        for (dsp::Sample& sample : excerpt.samples) sample = std::conj(sample);
    }

    const std::vector<float> weights = guard_weights(shape_.guard, timing.delay_spread, request.taper);
    Symbols symbols{.cells = {request.first_symbol, request.end_symbol, request.highest_carrier},
                    .power_scale = excerpt.power,
                    .cleaned = excerpt.cleaned};
    for (const float weight : weights) symbols.noise_gain -= 2.0 * weight * (1 - weight) / shape_.useful;

    for (int s = request.first_symbol; s < request.end_symbol; ++s) {
        const std::int64_t first = std::llround(start_of(s));
        const float erased = fold(&excerpt.samples[first - excerpt.first], weights);
        symbols.erased.push_back(erased);
        fft_.transform(folded_, spectrum_);

        // The symbol starts between two samples, which turns each carrier a little more than the last.
        const double turns_per_carrier = (start_of(s) - static_cast<double>(first)) / shape_.useful;
        const dsp::Sample first_turn = dsp::phasor(-request.highest_carrier * turns_per_carrier) /
                                       (static_cast<float>(shape_.useful) * std::max(1 - erased, 0.05F));
        const std::span<dsp::Sample> row = symbols.cells.row(s);
        const auto turn = [&](dsp::Sample cell) { return cell * first_turn; };
        const auto middle =
            std::transform(spectrum_.end() - request.highest_carrier, spectrum_.end(), row.begin(), turn);
        std::transform(spectrum_.begin(), spectrum_.begin() + request.highest_carrier + 1, middle, turn);
        if (turns_per_carrier != 0) dsp::Oscillator(turns_per_carrier).mix(row);
    }
    return symbols;
}

}  // namespace navwatch::navdat
