#include "core/navdat/symbol_finder.hpp"

#include <algorithm>

#include "core/navdat/statistics.hpp"

namespace navwatch::navdat {
namespace {

/// A frame and the longest symbol.
constexpr int hop_transform_size = 5120;
constexpr int hops_kept = 4;
constexpr double least_clue_strength = 8;
constexpr std::size_t most_clues = 3;

struct SearchBand {
    double edge_hz;
    int decimation;
};

constexpr std::array<SearchBand, all_bandwidths.size()> search_bands{{{675, 8}, {1425, 4}, {2475, 2}, {4875, 1}}};

/// Brings each 40 Hz of a spectrum down to the level of most, so that no narrow signal drowns the rest.
void flatten(std::vector<dsp::Sample>& bins) {
    constexpr std::size_t piece = 16;
    std::vector<float> powers(bins.size() / piece);
    for (std::size_t i = 0; i < bins.size(); ++i) powers[i / piece] += dsp::power(bins[i]);
    const float usual = median(powers);
    for (std::size_t i = 0; i < bins.size(); ++i) {
        if (powers[i / piece] > 3 * usual) bins[i] *= std::sqrt(2 * usual / powers[i / piece]);
    }
}

std::vector<dsp::Sample> fold_guards(const std::vector<dsp::Sample>& samples, const Numerology& shape,
                                     const SearchBand& band) {
    const int period = shape.symbol() / band.decimation;
    const int lag = shape.useful / band.decimation;
    const int guard = shape.guard / band.decimation;
    std::vector<dsp::Sample> products(period);
    std::vector<float> powers(period);
    for (int from = 0; from < frame_samples / band.decimation; from += period) {
        for (int i = 0; i < period; ++i) {
            const dsp::Sample product = samples[from + i + lag] * std::conj(samples[from + i]);
            products[i] += product;
            powers[i] += dsp::power(product);
        }
    }
    // A steady tone correlates equally everywhere.
    dsp::Sample mean;
    double power = 0;
    for (int i = 0; i < period; ++i) {
        mean += products[i] / static_cast<float>(period);
        power += powers[i] / static_cast<double>(period);
    }
    const double oversampling = baseband_rate_hz / (band.decimation * 2 * band.edge_hz);
    const double variance = power * guard * oversampling * lag / period;
    const auto scale = static_cast<float>(variance > 1e-30 ? 1 / std::sqrt(variance) : 0);

    std::vector<dsp::Sample> fold(period);
    dsp::Sample sum = -mean * static_cast<float>(guard);
    for (int i = 0; i < guard; ++i) sum += products[i];
    for (int i = 0; i < period; ++i) {
        fold[i] = sum * scale;
        sum += products[(i + guard) % period] - products[i];
    }
    return fold;
}

}  // namespace

SymbolFinder::SymbolFinder() : forward_(hop_transform_size) {
    for (const SearchBand& band : search_bands) {
        inverses_.emplace_back(hop_transform_size / band.decimation, dsp::Fft::Direction::inverse);
    }
}

std::int64_t SymbolFinder::next_hop_end() const {
    return position_ + hop_transform_size;
}

std::vector<dsp::Sample> SymbolFinder::band(const std::vector<dsp::Sample>& spectrum, std::size_t index) {
    const auto edge =
        static_cast<std::ptrdiff_t>(std::lround(search_bands[index].edge_hz * hop_transform_size / baseband_rate_hz));
    std::vector<dsp::Sample> bins(spectrum.end() - edge, spectrum.end());
    bins.insert(bins.end(), spectrum.begin(), spectrum.begin() + edge);
    flatten(bins);
    for (dsp::Sample& bin : bins) bin /= hop_transform_size;

    std::vector<dsp::Sample> narrowed(inverses_[index].size());
    std::copy(bins.begin(), bins.begin() + edge, narrowed.end() - edge);
    std::copy(bins.begin() + edge, bins.end(), narrowed.begin());
    std::vector<dsp::Sample> samples(narrowed.size());
    inverses_[index].transform(narrowed, samples);
    return samples;
}

void SymbolFinder::hop(const History& history) {
    std::vector<dsp::Sample> spectrum(hop_transform_size);
    forward_.transform(history.read(position_, next_hop_end()).samples, spectrum);
    position_ += frame_samples;

    Folds& folds = folds_.emplace_front();
    for (std::size_t index = 0; index < search_bands.size(); ++index) {
        const std::vector<dsp::Sample> samples = band(spectrum, index);
        for (std::size_t mode = 0; mode < numerologies.size(); ++mode) {
            folds[index][mode] = fold_guards(samples, numerologies[mode], search_bands[index]);
        }
    }
    if (folds_.size() > hops_kept) folds_.pop_back();
}

SymbolClue SymbolFinder::best_clue(int hops, std::size_t band, Mode mode) const {
    const auto fold = [&](int hop) -> const Fold& { return folds_[hop][band][static_cast<std::size_t>(mode)]; };
    Fold sum = fold(0);
    for (int hop = 1; hop < hops; ++hop)
        std::transform(sum.begin(), sum.end(), fold(hop).begin(), sum.begin(), std::plus{});
    const auto peak = std::max_element(sum.begin(), sum.end(),
                                       [](dsp::Sample a, dsp::Sample b) { return dsp::power(a) < dsp::power(b); });
    return {.mode = mode,
            .phase = static_cast<int>(peak - sum.begin()) * search_bands[band].decimation,
            .offset_hz = std::arg(*peak) / dsp::two_pi * numerology(mode).spacing_hz(),
            .strength = dsp::power(*peak) / static_cast<double>(hops),
            .hops = hops};
}

std::vector<SymbolClue> SymbolFinder::clues(int hops) const {
    std::vector<SymbolClue> all;
    for (int span = 1; span <= std::min<int>(hops, folds_.size()); ++span) {
        for (std::size_t index = 0; index < search_bands.size(); ++index) {
            for (const Mode mode : all_modes) all.push_back(best_clue(span, index, mode));
        }
    }
    std::stable_sort(all.begin(), all.end(),
                     [](const SymbolClue& a, const SymbolClue& b) { return a.strength > b.strength; });

    std::vector<SymbolClue> best;
    for (const SymbolClue& clue : all) {
        const Numerology& shape = numerology(clue.mode);
        const auto is_same = [&](const SymbolClue& other) {
            return other.mode == clue.mode &&
                   std::abs(std::remainder(other.phase - clue.phase, shape.symbol())) < shape.guard / 2.0 &&
                   std::abs(std::remainder(other.offset_hz - clue.offset_hz, shape.spacing_hz())) < 5;
        };
        if (clue.strength < least_clue_strength || best.size() == most_clues) break;
        if (std::none_of(best.begin(), best.end(), is_same)) best.push_back(clue);
    }
    return best;
}

}  // namespace navwatch::navdat
