#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "core/dsp/sample.hpp"
#include "core/navdat/conventions.hpp"

namespace navwatch::navdat {

/// A received cell with the channel divided out.
struct SoftCell {
    dsp::Sample value;
    float snr = 0;  ///< 1 over the variance of its error.
};

/// Adds one more reception of some cells to `sum`, in which the older ones fade. It may begin empty.
void accumulate(std::vector<SoftCell>& sum, const std::vector<SoftCell>& cells);

/// A square constellation of mean power 1.
class Qam {
public:
    Qam(Modulation modulation, const Conventions& conventions);

    [[nodiscard]] std::size_t axis_bits() const { return axis_bits_; }
    [[nodiscard]] std::size_t cell_bits() const { return 2 * axis_bits_; }

    /// The level of one axis whose bit i is bit i of `label`.
    [[nodiscard]] float level(std::size_t label) const { return levels_[label]; }

    /// Where in its cell a bit of the real (0) or the imaginary (1) axis is sent.
    [[nodiscard]] std::size_t place(std::size_t axis, std::size_t bit) const { return places_[axis][bit]; }

    /// The bits fill whole cells.
    [[nodiscard]] std::vector<dsp::Sample> map(std::span<const std::uint8_t> bits) const;
    [[nodiscard]] dsp::Sample nearest(dsp::Sample value) const;

private:
    std::size_t axis_bits_;
    float step_;  ///< Half the distance between levels.
    std::array<float, 8> levels_{};
    std::array<std::array<std::size_t, 3>, 2> places_{};
};

/// The exact soft bits of one stretch of the bits that some cells carry. It need not begin or end with a cell.
class Demapper {
public:
    Demapper(const Qam& qam, std::span<const SoftCell> cells, std::size_t first_bit, std::size_t bit_count);

    /// `priors` is what else is known of each bit, or empty. It sharpens the soft bits of the others in its cell.
    [[nodiscard]] fec::SoftBits soft_bits(std::span<const float> priors = {}) const;

private:
    template <std::size_t axis_bits>
    void demap(std::span<float> bits, bool with_priors) const;

    Qam qam_;
    std::size_t lead_;  ///< Bits of the first cell that come before the stretch.
    std::size_t bit_count_;
    std::size_t cell_count_;
    /// For each axis of each cell: the likelihood of each label, or in 4-QAM the soft bit itself.
    std::vector<float> likelihoods_;
};

}  // namespace navwatch::navdat
