#include "core/navdat/pilot_smoother.hpp"

#include <limits>

#include "core/navdat/cholesky.hpp"

namespace navwatch::navdat {
namespace {

using Complex = std::complex<double>;

constexpr double highest_doppler_hz = 5;  ///< The pilots repeat at 12.5 Hz.
/// Standard deviations of a Gaussian Doppler spectrum.
constexpr std::array doppler_deviations_hz{0.0, 0.08, 0.18, 0.35, 0.6, 1.0, 1.6, 2.5};
constexpr double narrow_deviation_hz = 0.2;
constexpr double steady_bonus_nats = 2;

/// The carriers whose known cells lie in the same symbols.
struct PilotGroup {
    std::vector<int> carriers;
    std::vector<int> symbols;
    std::vector<double> noise;        ///< Of each symbol's measurement, beside the floor.
    std::vector<dsp::Sample> gains;   ///< As measured: a row for each carrier.
    std::vector<Complex> covariance;  ///< Between the symbols, summed over the carriers.
};

struct DopplerModel {
    double shift_hz = 0;
    std::vector<double> correlation;  ///< By the distance in symbols.
    double snr = 0;
    double noise = 0;
    double cost = std::numeric_limits<double>::max();  ///< −ln of the likelihood.

    [[nodiscard]] double between(int a, int b) const { return correlation[std::abs(a - b)]; }
};

PilotGroup gather_group(const Grid<dsp::Sample>& cells, const Grid<float>& references, const NoiseMap& noise,
                        int lowest_carrier, int spacing) {
    PilotGroup group;
    for (int s = cells.first_symbol(); s < cells.end_symbol(); ++s) {
        const double reference = references[{s, lowest_carrier}];
        if (reference == 0) continue;
        group.symbols.push_back(s);
        group.noise.push_back(noise.symbol_factor(s) / (reference * reference));
    }
    const std::size_t size = group.symbols.size();
    group.covariance.resize(size * size);
    for (int k = lowest_carrier; k <= cells.highest_carrier(); k += spacing) {
        group.carriers.push_back(k);
        for (const int s : group.symbols) group.gains.push_back(cells[{s, k}] / references[{s, k}]);
        const auto gains = std::span(group.gains).last(size);
        for (std::size_t i = 0; i < size; ++i) {
            const Complex weighted = Complex(gains[i]) / static_cast<double>(noise.carrier_factor(k));
            for (std::size_t j = 0; j < size; ++j)
                group.covariance[i * size + j] += weighted * Complex(std::conj(gains[j]));
        }
    }
    return group;
}

/// The channel's autocorrelation, by the distance in symbols.
std::vector<Complex> autocorrelation(const std::vector<PilotGroup>& groups, std::size_t lags) {
    std::vector<Complex> sums(lags);
    for (const PilotGroup& group : groups) {
        const std::size_t size = group.symbols.size();
        for (std::size_t i = 0; i < size; ++i) {
            for (std::size_t j = 0; j < i; ++j) {
                sums[group.symbols[i] - group.symbols[j]] +=
                    group.covariance[i * size + j] / (group.noise[i] * group.noise[j]);
            }
        }
    }
    return sums;
}

double strongest_shift_hz(const std::vector<Complex>& correlation, double symbol_s) {
    const auto strength = [&](double shift_hz) {
        const Complex step(dsp::phasor(-shift_hz * symbol_s));
        Complex sum;
        for (std::size_t lag = correlation.size(); lag-- > 0;) sum = sum * step + correlation[lag];
        return sum.real();
    };
    double best_hz = 0;
    double best = strength(0);
    const auto consider = [&](double shift_hz) {
        if (const double value = strength(shift_hz); value > best) {
            best = value;
            best_hz = shift_hz;
        }
    };
    constexpr int steps = 20;
    for (int i = -steps; i <= steps; ++i) consider(highest_doppler_hz * i / steps);
    for (int halving = 1; halving <= 7; ++halving) {
        const double centre_hz = best_hz;
        for (const int side : {-1, 1}) consider(centre_hz + side * std::ldexp(highest_doppler_hz / steps, -halving));
    }
    return best_hz;
}

Cholesky factorise(const PilotGroup& group, const DopplerModel& model, double snr) {
    return {group.symbols.size(), [&](std::size_t i, std::size_t j) {
                return snr * model.between(group.symbols[i], group.symbols[j]) + (i == j ? group.noise[i] : 0);
            }};
}

/// The real part of the covariance once a shift is taken out. `turns` is the shift, by the distance in symbols.
std::vector<double> centred_covariance(const PilotGroup& group, const std::vector<Complex>& turns) {
    const std::size_t size = group.symbols.size();
    std::vector<double> centred(size * size);
    for (std::size_t i = 0; i < size; ++i) {
        for (std::size_t j = 0; j <= i; ++j) {
            const Complex turn = turns[group.symbols[i] - group.symbols[j]];
            centred[i * size + j] = centred[j * size + i] = (group.covariance[i * size + j] * std::conj(turn)).real();
        }
    }
    return centred;
}

/// Fills in the likeliest noise for the model's Doppler spectrum and SNR, and the cost.
void weigh(DopplerModel& model, const std::vector<PilotGroup>& groups,
           const std::vector<std::vector<double>>& covariances) {
    double determinants = 0;
    double whitened_power = 0;
    double count = 0;
    for (std::size_t i = 0; i < groups.size(); ++i) {
        const PilotGroup& group = groups[i];
        const Cholesky matrix = factorise(group, model, model.snr);
        whitened_power += matrix.trace_with(covariances[i]);
        determinants += static_cast<double>(group.carriers.size()) * matrix.log_determinant();
        count += static_cast<double>(group.gains.size());
    }
    model.noise = std::max(whitened_power / count, 1e-20);
    model.cost = determinants + count * std::log(model.noise);
}

/// The model of this shift and spread at its likeliest SNR, which is sought downhill from `snr`.
DopplerModel fit_model(const std::vector<PilotGroup>& groups, double shift_hz, double deviation_hz, double snr,
                       std::size_t lags, double symbol_s) {
    DopplerModel best{.shift_hz = shift_hz, .snr = snr};
    std::vector<Complex> turns;
    for (std::size_t lag = 0; lag < lags; ++lag) {
        const double time_s = static_cast<double>(lag) * symbol_s;
        best.correlation.push_back(std::exp(-std::pow(dsp::two_pi * deviation_hz * time_s, 2) / 2));
        turns.push_back(std::polar(1.0, dsp::two_pi * shift_hz * time_s));
    }
    std::vector<std::vector<double>> covariances(groups.size());
    for (std::size_t i = 0; i < groups.size(); ++i) covariances[i] = centred_covariance(groups[i], turns);
    weigh(best, groups, covariances);
    for (const double step : {2.0, 0.5}) {
        DopplerModel next = best;
        for (next.snr *= step; next.snr > 0.05 && next.snr < 4e4; next.snr *= step) {
            weigh(next, groups, covariances);
            if (next.cost >= best.cost) break;
            best = next;
        }
        if (best.snr != snr) break;
    }
    if (deviation_hz == 0) best.cost -= steady_bonus_nats;
    return best;
}

DopplerModel likeliest_model(const std::vector<PilotGroup>& groups, std::size_t lags, const Numerology& shape) {
    const std::vector<Complex> correlation = autocorrelation(groups, lags);
    const double peak_hz = strongest_shift_hz(correlation, shape.symbol_s());
    const double mean_hz =
        std::arg(correlation[shape.pilot_period]) / (dsp::two_pi * shape.pilot_period * shape.symbol_s());
    DopplerModel best;
    double snr = 4;
    for (const double deviation_hz : doppler_deviations_hz) {
        const double shift_hz = deviation_hz < narrow_deviation_hz ? peak_hz : mean_hz;
        DopplerModel model = fit_model(groups, shift_hz, deviation_hz, snr, lags, shape.symbol_s());
        snr = model.snr;
        if (model.cost < best.cost) best = std::move(model);
    }
    return best;
}

/// The variance of the error that these weights make in the gain of a symbol, beside the noise floor.
double filter_error(const PilotGroup& group, const DopplerModel& model, const std::vector<double>& weights,
                    int symbol) {
    double distortion = 1;
    double noise = 0;
    for (std::size_t i = 0; i < weights.size(); ++i) {
        distortion -= 2 * weights[i] * model.between(group.symbols[i], symbol);
        for (std::size_t j = 0; j < weights.size(); ++j) {
            distortion += weights[i] * weights[j] * model.between(group.symbols[i], group.symbols[j]);
        }
        noise += weights[i] * weights[i] * group.noise[i];
    }
    return model.snr * distortion + noise;
}

void filter_group(const PilotGroup& group, const DopplerModel& model, const Numerology& shape, SmoothedPilots& out) {
    // Smoothing along frequency comes next and takes out more noise, so this filter is made for a better SNR.
    const double snr = model.snr * std::max(4.0, out.gains.highest_carrier() / 4.0);
    const Cholesky matrix = factorise(group, model, snr);
    const std::size_t size = group.symbols.size();
    std::vector<double> weights(size);
    std::vector<dsp::Sample> taps(size);
    for (int s = 0; s < shape.symbols_per_frame(); ++s) {
        for (std::size_t i = 0; i < size; ++i) weights[i] = snr * model.between(group.symbols[i], s);
        matrix.solve(weights);
        for (std::size_t i = 0; i < size; ++i) {
            const double turns = model.shift_hz * (s - group.symbols[i]) * shape.symbol_s();
            taps[i] = static_cast<float>(weights[i]) * dsp::phasor(turns);
            if (group.symbols[i] == s) out.freedom += weights[i] / shape.pilot_period;
        }
        for (std::size_t c = 0; c < group.carriers.size(); ++c) {
            dsp::Sample& gain = out.gains[{s, group.carriers[c]}];
            for (std::size_t i = 0; i < size; ++i) gain += taps[i] * group.gains[c * size + i];
        }
        out.error +=
            model.noise * filter_error(group, model, weights, s) / (shape.symbols_per_frame() * shape.pilot_period);
    }
}

}  // namespace

double pilot_repetition(const Grid<dsp::Sample>& cells, const Grid<float>& references, const NoiseMap& noise,
                        const Numerology& shape) {
    Complex sum;
    double power = 0;
    for (int s = cells.first_symbol() + shape.pilot_period; s < cells.end_symbol(); ++s) {
        const int before = s - shape.pilot_period;
        for (int k = cells.lowest_odd_carrier(); k <= cells.highest_carrier(); k += 2) {
            const float weight = references[{s, k}] * references[{before, k}];
            if (weight == 0) continue;
            const Complex product =
                cells[{s, k}] * std::conj(cells[{before, k}]) * (weight / std::max(noise[{s, k}], noise[{before, k}]));
            sum += product;
            power += std::norm(product);
        }
    }
    return power > 0 ? std::norm(sum) / power : 0;
}

SmoothedPilots smooth_pilots(const Grid<dsp::Sample>& cells, const Grid<float>& references, const NoiseMap& noise,
                             const Numerology& shape) {
    std::vector<PilotGroup> groups(shape.pilot_period);
    for (int i = 0; i < shape.pilot_period; ++i) {
        groups[i] = gather_group(cells, references, noise, cells.lowest_odd_carrier() + 2 * i, shape.pilot_spacing());
    }
    const DopplerModel model = likeliest_model(groups, cells.symbols(), shape);
    SmoothedPilots smoothed{
        .gains = {0, shape.symbols_per_frame(), cells.highest_carrier()}, .doppler_hz = model.shift_hz, .freedom = 0};
    for (const PilotGroup& group : groups) filter_group(group, model, shape, smoothed);
    smoothed.freedom = std::max(smoothed.freedom, 1.0);
    return smoothed;
}

}  // namespace navwatch::navdat
