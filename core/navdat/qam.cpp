#include "core/navdat/qam.hpp"

#include <algorithm>
#include <cmath>

namespace navwatch::navdat {
namespace {

/// No cell is trusted beyond this, in nats: the noise is not always Gaussian.
constexpr float certainty_limit = 20;

/// The label of the level that lies `rank` places below the top one.
std::size_t label_of(std::size_t rank, std::size_t bits, Labels labels) {
    if (labels == Labels::natural) return rank;  // JT/T figure 6.
    const std::size_t gray = rank ^ (rank >> 1);
    std::size_t label = 0;
    for (std::size_t bit = 0; bit < bits; ++bit) label |= ((gray >> (bits - 1 - bit)) & 1) << bit;
    return label;
}

std::size_t place_of(std::size_t axis, std::size_t bit, std::size_t bits, BitOrder order) {
    // BitOrder counts through its three choices.
    const auto choices = static_cast<unsigned>(order);
    const bool alternating = (choices & 1) != 0;
    if ((choices & 2) != 0) bit = bits - 1 - bit;
    if ((choices & 4) != 0) axis = 1 - axis;
    return alternating ? 2 * bit + axis : axis * bits + bit;
}

}  // namespace

void accumulate(std::vector<SoftCell>& sum, const std::vector<SoftCell>& cells) {
    constexpr float memory = 0.8F;
    sum.resize(cells.size());
    for (std::size_t i = 0; i < cells.size(); ++i) {
        const float snr = memory * sum[i].snr + cells[i].snr;
        if (snr > 0) sum[i] = {sum[i].value + (cells[i].value - sum[i].value) * (cells[i].snr / snr), snr};
    }
}

Qam::Qam(Modulation modulation, const Conventions& conventions)
    : axis_bits_(bits_per_axis(modulation)), step_(std::sqrt(1.5F / static_cast<float>(points(modulation) - 1))) {
    const std::size_t count = std::size_t{1} << axis_bits_;
    for (std::size_t rank = 0; rank < count; ++rank) {
        levels_[label_of(rank, axis_bits_, conventions.labels)] =
            step_ * (static_cast<float>(count - 1) - 2 * static_cast<float>(rank));
    }
    for (std::size_t axis = 0; axis < 2; ++axis) {
        for (std::size_t bit = 0; bit < axis_bits_; ++bit) {
            places_[axis][bit] = place_of(axis, bit, axis_bits_, conventions.bit_order);
        }
    }
}

std::vector<dsp::Sample> Qam::map(std::span<const std::uint8_t> bits) const {
    std::vector<dsp::Sample> cells;
    for (; bits.size() >= cell_bits(); bits = bits.subspan(cell_bits())) {
        const auto axis_level = [&](std::size_t axis) {
            std::size_t label = 0;
            for (std::size_t bit = 0; bit < axis_bits_; ++bit) label |= std::size_t{bits[place(axis, bit)]} << bit;
            return level(label);
        };
        cells.emplace_back(axis_level(0), axis_level(1));
    }
    return cells;
}

dsp::Sample Qam::nearest(dsp::Sample value) const {
    const auto outermost = static_cast<float>((1 << (axis_bits_ - 1)) - 1);
    const auto on_axis = [&](float x) {
        const auto ring = static_cast<int>(std::min(outermost, std::abs(x) / (2 * step_)));
        return std::copysign(static_cast<float>(2 * ring + 1) * step_, x);
    };
    return {on_axis(value.real()), on_axis(value.imag())};
}

Demapper::Demapper(const Qam& qam, std::span<const SoftCell> cells, std::size_t first_bit, std::size_t bit_count)
    : qam_(qam),
      lead_(first_bit % qam.cell_bits()),
      bit_count_(bit_count),
      cell_count_((lead_ + bit_count + qam.cell_bits() - 1) / qam.cell_bits()) {
    const std::size_t labels = std::size_t{1} << qam.axis_bits();
    const float least = std::exp(-certainty_limit);
    likelihoods_.reserve(2 * cell_count_ * labels);
    for (const SoftCell& cell : cells.subspan(first_bit / qam.cell_bits(), cell_count_)) {
        const dsp::Sample error = cell.value - qam.nearest(cell.value);
        for (const auto& [x, miss] : {std::pair{cell.value.real(), error.real()}, {cell.value.imag(), error.imag()}}) {
            if (labels == 2) {
                likelihoods_.push_back(std::clamp(4 * qam.level(0) * x * cell.snr, -certainty_limit, certainty_limit));
                continue;
            }
            for (std::size_t label = 0; label < labels; ++label) {
                const float distance = x - qam.level(label);
                const float penalty = (distance * distance - miss * miss) * cell.snr;
                likelihoods_.push_back(penalty < certainty_limit ? std::exp(-std::max(penalty, 0.0F)) : least);
            }
        }
    }
}

/// Replaces each bit's prior with its soft bit.
template <std::size_t axis_bits>
void Demapper::demap(std::span<float> bits, bool with_priors) const {
    constexpr std::size_t labels = std::size_t{1} << axis_bits;
    for (std::size_t i = 0; i < 2 * cell_count_; ++i) {
        const auto bit_at = [&](std::size_t bit) -> float& {
            return bits[i / 2 * 2 * axis_bits + qam_.place(i % 2, bit)];
        };
        std::array<float, labels> weights{};
        std::copy_n(&likelihoods_[i * labels], labels, weights.begin());
        for (std::size_t bit = 0; with_priors && bit < axis_bits; ++bit) {
            const float odds_of_one = std::exp(-bit_at(bit));
            for (std::size_t label = 0; label < labels; ++label) {
                if (((label >> bit) & 1) != 0) weights[label] *= odds_of_one;
            }
        }
        for (std::size_t bit = 0; bit < axis_bits; ++bit) {
            std::array<float, 2> sums{};
            for (std::size_t label = 0; label < labels; ++label) sums[(label >> bit) & 1] += weights[label];
            bit_at(bit) = std::log(sums[0] / sums[1]) - bit_at(bit);
        }
    }
}

fec::SoftBits Demapper::soft_bits(std::span<const float> priors) const {
    fec::SoftBits bits(cell_count_ * qam_.cell_bits());
    std::transform(priors.begin(), priors.end(), &bits[lead_],
                   [](float prior) { return std::clamp(prior, -certainty_limit, certainty_limit); });
    if (qam_.axis_bits() == 1) {
        for (std::size_t i = 0; i < bits.size(); ++i) bits[i / 2 * 2 + qam_.place(i % 2, 0)] = likelihoods_[i];
    } else if (qam_.axis_bits() == 2) {
        demap<2>(bits, !priors.empty());
    } else {
        demap<3>(bits, !priors.empty());
    }
    return {&bits[lead_], &bits[lead_] + bit_count_};
}

}  // namespace navwatch::navdat
