#include "core/navdat/noise_map.hpp"

#include <algorithm>
#include <cmath>

#include "core/navdat/statistics.hpp"

namespace navwatch::navdat {
namespace {

constexpr float least_noise = 1e-12F;

/// Squared errors, as multiples of what is expected.
struct ErrorSum {
    float sum = 0;
    float count = 0;

    void add(float error, float expected) {
        if (error == NoiseMap::unmeasured) return;
        sum += error / expected;
        ++count;
    }

    void add(const ErrorSum& other) {
        sum += other.sum;
        count += other.count;
    }

    [[nodiscard]] float mean() const { return count > 0 ? sum / count : 0; }
};

/// Whether the mean of `count` squared errors is too high to be chance: a likelihood-ratio test.
bool stands_out(float ratio, float count) {
    constexpr float threshold_nats = 6.5F;
    return ratio > 1 && count * (ratio - 1 - std::log(ratio)) > threshold_nats;
}

/// The median error of each symbol, which a few jammed carriers do not move.
std::vector<ErrorSum> symbol_medians(const Grid<float>& errors) {
    std::vector<ErrorSum> medians;
    for (int s = errors.first_symbol(); s < errors.end_symbol(); ++s) {
        std::vector<float> row(errors.row(s).begin(), errors.row(s).end());
        std::erase(row, NoiseMap::unmeasured);
        const float worth = static_cast<float>(row.size()) / 3;  // A median is noisier than a mean.
        medians.push_back({median(row) * worth, worth});
    }
    return medians;
}

float median_of_means(const std::vector<ErrorSum>& sums) {
    std::vector<float> means;
    for (const ErrorSum& sum : sums) {
        if (sum.count > 0) means.push_back(sum.mean());
    }
    return std::max(median(means), least_noise);
}

}  // namespace

NoiseMap::NoiseMap(int first_symbol, int end_symbol, int highest_carrier)
    : first_symbol_(first_symbol),
      highest_carrier_(highest_carrier),
      carriers_(2 * highest_carrier + 1, 1),
      symbols_(end_symbol - first_symbol, 1) {}

void NoiseMap::raise_carrier(int carrier, float factor) {
    carriers_[carrier + highest_carrier_] = std::max(carrier_factor(carrier), factor);
}

void NoiseMap::raise_symbol(int symbol, float factor) {
    symbols_[symbol - first_symbol_] = std::max(symbol_factor(symbol), factor);
}

void NoiseMap::measure(const Grid<float>& errors) {
    const std::vector<ErrorSum> medians = symbol_medians(errors);
    const float usual = median_of_means(medians);
    for (int s = errors.first_symbol(); s < errors.end_symbol(); ++s) {
        const ErrorSum& symbol = medians[s - errors.first_symbol()];
        if (stands_out(symbol.mean() / usual, symbol.count)) raise_symbol(s, symbol.mean() / usual);
    }
    measure_carriers(errors);
    raise_symbols_from(errors);
}

void NoiseMap::measure_carriers(const Grid<float>& errors) {
    const int carriers = static_cast<int>(carriers_.size());
    std::vector<ErrorSum> quiet(carriers);
    for (int s = errors.first_symbol(); s < errors.end_symbol(); ++s) {
        for (int i = 0; i < carriers; ++i) quiet[i].add(errors.row(s)[i], symbol_factor(s));
    }
    floor_ = median_of_means(quiet);

    // Narrow interference is found first, and then left out of the search for wider and weaker.
    std::vector<float> raised(carriers);
    for (const int reach : {0, 2, 8, 26}) {
        for (int i = 0; i < carriers; ++i) {
            if (quiet[i].count == 0) continue;
            ErrorSum near;
            for (int j = std::max(0, i - reach); j <= std::min(carriers - 1, i + reach); ++j) near.add(quiet[j]);
            if (stands_out(near.mean() / floor_, near.count)) raised[i] = near.mean();
        }
        ErrorSum rest;
        for (int i = 0; i < carriers; ++i) {
            if (raised[i] > 0) quiet[i] = {};
            rest.add(quiet[i]);
        }
        if (rest.count > 0) floor_ = std::max(rest.mean(), least_noise);
    }

    const auto factor = [&](int i) { return std::max(1.0F, raised[i] / floor_); };
    for (int i = 0; i < carriers; ++i) {
        const bool odd = (i - highest_carrier_) % 2 != 0;
        carriers_[i] = odd ? factor(i) : (factor(i > 0 ? i - 1 : 1) + factor(i + 1 < carriers ? i + 1 : i - 1)) / 2;
    }
}

void NoiseMap::raise_symbols_from(const Grid<float>& errors) {
    for (int s = errors.first_symbol(); s < errors.end_symbol(); ++s) {
        ErrorSum symbol;
        for (int k = -highest_carrier_; k <= highest_carrier_; ++k) symbol.add(errors[{s, k}], (*this)[{s, k}]);
        if (stands_out(symbol.mean(), symbol.count)) raise_symbol(s, symbol_factor(s) * symbol.mean());
    }
}

void NoiseMap::raise_from(const Grid<float>& distances) {
    constexpr float understatement = 1.5F;
    for (int k = -highest_carrier_; k <= highest_carrier_; ++k) {
        ErrorSum carrier;
        for (int s = distances.first_symbol(); s < distances.end_symbol(); ++s) {
            carrier.add(distances[{s, k}], (*this)[{s, k}]);
        }
        if (stands_out(carrier.mean(), carrier.count))
            raise_carrier(k, carrier_factor(k) * carrier.mean() * understatement);
    }
    raise_symbols_from(distances);
}

}  // namespace navwatch::navdat
