#include "core/navdat/path_finder.hpp"

#include <algorithm>

namespace navwatch::navdat {
namespace {

/// A delay is passed over when the paths already found cover all but this much of it.
constexpr float least_novelty = 0.02F;

dsp::Sample inner_product(const std::vector<dsp::Sample>& a, const std::vector<dsp::Sample>& b) {
    dsp::Sample sum;
    for (std::size_t i = 0; i < a.size(); ++i) sum += std::conj(a[i]) * b[i];
    return sum;
}

void subtract_multiple(std::vector<dsp::Sample>& from, dsp::Sample factor, const std::vector<dsp::Sample>& what) {
    for (std::size_t i = 0; i < what.size(); ++i) from[i] -= factor * what[i];
}

/// Four steps to the smallest difference of delay that the bandwidth resolves.
std::size_t delay_steps(int highest_carrier) {
    std::size_t steps = 32;
    while (steps < 4 * static_cast<std::size_t>(highest_carrier)) steps *= 2;
    return steps;
}

/// What noise alone reaches at the best of `tries` delays, beside its mean, when averaged over `freedom` values.
double noise_peak(double tries, double freedom) {
    const double nats = std::log(tries) + 2.5;
    return 1 + (std::sqrt(2 * freedom * nats) + 0.4 * nats) / freedom;
}

}  // namespace

/// Vectors run over the odd carriers, each weighted so that its noise is like the others'.
struct PathFinder::Search {
    int lowest_carrier = 0;
    std::vector<float> weights;
    float total_weight = 0;
    std::vector<Vector> symbols;
    std::vector<Vector> residues;  ///< What is unexplained in a few of the symbols, by delay.
    std::vector<float> novelty;    ///< How much of each delay lies outside the basis.
    std::vector<Vector> basis;     ///< Orthonormal.
    std::vector<Vector> recipes;   ///< Each of the basis as a sum of paths.
    std::vector<Path> paths;
};

PathFinder::PathFinder(const Numerology& shape, int highest_carrier)
    : shape_(shape),
      highest_carrier_(highest_carrier),
      fft_(delay_steps(highest_carrier), dsp::Fft::Direction::inverse) {}

double PathFinder::wrapped(double delay, double centre) const {
    return centre + std::remainder(delay - centre, shape_.useful / 2.0);
}

/// What a delay does to each carrier.
PathFinder::Vector PathFinder::turns(double delay, int first_carrier, int step) const {
    const std::complex<double> rotation = std::polar(1.0, -dsp::two_pi * step * delay / shape_.useful);
    std::complex<double> turn = std::polar(1.0, -dsp::two_pi * first_carrier * delay / shape_.useful);
    Vector values((highest_carrier_ - first_carrier) / step + 1);
    for (dsp::Sample& value : values) {
        value = dsp::Sample(turn);
        turn *= rotation;
    }
    return values;
}

PathFinder::Vector PathFinder::by_delay(const Vector& values, const std::vector<float>& weights) {
    Vector padded(fft_.size());
    for (std::size_t i = 0; i < values.size(); ++i) padded[i] = values[i] * weights[i];
    Vector profile(fft_.size());
    fft_.transform(padded, profile);
    return profile;
}

std::optional<double> PathFinder::best_delay(const Search& search, double threshold) const {
    const std::size_t steps = fft_.size();
    std::vector<float> gain(steps);
    for (const Vector& residue : search.residues) {
        for (std::size_t i = 0; i < steps; ++i) gain[i] += dsp::power(residue[i]);
    }
    const float scale = search.total_weight * static_cast<float>(search.residues.size());
    for (std::size_t i = 0; i < steps; ++i) {
        gain[i] = search.novelty[i] > least_novelty ? gain[i] / (search.novelty[i] * scale) : 0;
    }
    const std::size_t peak = std::max_element(gain.begin(), gain.end()) - gain.begin();
    if (gain[peak] <= threshold) return std::nullopt;

    const double before = std::sqrt(gain[(peak + steps - 1) % steps]);
    const double after = std::sqrt(gain[(peak + 1) % steps]);
    const double curvature = 2 * std::sqrt(gain[peak]) - before - after;
    const double fraction = before > 0 && after > 0 && curvature > 0 ? (after - before) / (2 * curvature) : 0;
    return (static_cast<double>(peak) + fraction) * shape_.useful / (2 * static_cast<double>(steps));
}

bool PathFinder::add_path(Search& search, double delay, double error) {
    Vector direction = turns(delay, search.lowest_carrier, 2);
    for (std::size_t i = 0; i < direction.size(); ++i) direction[i] *= search.weights[i];
    Vector recipe(search.basis.size() + 1);
    recipe.back() = 1;
    for (std::size_t i = 0; i < search.basis.size(); ++i) {
        const dsp::Sample shared = inner_product(search.basis[i], direction);
        subtract_multiple(direction, shared, search.basis[i]);
        subtract_multiple(recipe, shared, search.recipes[i]);
    }
    const float norm = inner_product(direction, direction).real();
    if (norm < least_novelty / 4 * search.total_weight) return false;
    for (Vector* vector : {&direction, &recipe}) {
        for (dsp::Sample& value : *vector) value /= std::sqrt(norm);
    }

    Vector amounts;
    for (const Vector& symbol : search.symbols) amounts.push_back(inner_product(direction, symbol));
    const double energy = inner_product(amounts, amounts).real() / static_cast<double>(amounts.size());
    const double signal = std::max(energy - error, 0.0);
    search.paths.push_back({delay, signal / search.total_weight, Vector(amounts.size())});
    for (std::size_t i = 0; i < recipe.size(); ++i) {
        subtract_multiple(search.paths[i].gains, -static_cast<float>(signal / energy) * recipe[i], amounts);
    }

    const Vector profile = by_delay(direction, search.weights);
    for (std::size_t i = 0; i < search.residues.size(); ++i) {
        subtract_multiple(search.residues[i], amounts[i * shape_.pilot_period + 1], profile);
    }
    for (std::size_t i = 0; i < profile.size(); ++i) search.novelty[i] -= dsp::power(profile[i]) / search.total_weight;
    search.basis.push_back(std::move(direction));
    search.recipes.push_back(std::move(recipe));
    return true;
}

std::vector<Path> PathFinder::find(const SmoothedPilots& pilots, const NoiseMap& noise, double centre) {
    Search search{.lowest_carrier = pilots.gains.lowest_odd_carrier(),
                  .symbols = std::vector<Vector>(pilots.gains.symbols()),
                  .novelty = std::vector<float>(fft_.size(), 1)};
    for (int k = search.lowest_carrier; k <= highest_carrier_; k += 2) {
        const float weight = 1 / std::sqrt(noise.carrier_factor(k));
        search.weights.push_back(weight);
        search.total_weight += weight * weight;
        for (int s = 0; s < pilots.gains.end_symbol(); ++s) search.symbols[s].push_back(pilots.gains[{s, k}] * weight);
    }
    for (std::size_t s = 1; s < search.symbols.size(); s += shape_.pilot_period) {
        search.residues.push_back(by_delay(search.symbols[s], search.weights));
    }

    const std::size_t carriers = search.weights.size();
    const double threshold = pilots.error * noise_peak(static_cast<double>(carriers), pilots.freedom);
    while (search.paths.size() < carriers - carriers / 5) {
        const auto delay = best_delay(search, threshold);
        if (!delay || !add_path(search, wrapped(*delay, centre), pilots.error)) break;
    }
    return std::move(search.paths);
}

std::optional<std::vector<Path>> PathFinder::recentred(std::vector<Path> paths, double centre) const {
    bool moved = false;
    for (Path& path : paths) {
        if (std::abs(path.delay - centre) <= shape_.useful / 4.0) continue;
        moved = true;
        path.delay = wrapped(path.delay, centre);
        for (dsp::Sample& gain : path.gains) gain = -gain;
    }
    return moved ? std::optional(std::move(paths)) : std::nullopt;
}

Grid<dsp::Sample> PathFinder::response(const std::vector<Path>& paths, int symbols) const {
    Grid<dsp::Sample> gains(0, symbols, highest_carrier_);
    for (const Path& path : paths) {
        const Vector carriers = turns(path.delay, -highest_carrier_, 1);
        for (int s = 0; s < symbols; ++s) {
            const auto row = gains.row(s);
            const dsp::Sample gain = path.gains[s];
            for (std::size_t i = 0; i < row.size(); ++i) row[i] += gain * carriers[i];
        }
    }
    return gains;
}

}  // namespace navwatch::navdat
