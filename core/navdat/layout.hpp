#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/navdat/conventions.hpp"
#include "core/navdat/grid.hpp"

namespace navwatch::navdat {

/// A head frame opens with the sync symbol and carries the signalling.
enum class FrameKind { head, standard };

/// What each cell of a frame is for.
class Layout {
public:
    static constexpr std::size_t signalling_cell_count = 100;
    static constexpr std::size_t jtt_signalling_cell_count = 116;

    Layout(Mode mode, Bandwidth bandwidth, const Conventions& conventions);

    [[nodiscard]] Mode mode() const { return mode_; }
    [[nodiscard]] Bandwidth bandwidth() const { return bandwidth_; }
    [[nodiscard]] const Numerology& shape() const { return numerology(mode_); }
    [[nodiscard]] int symbols() const { return shape().symbols_per_frame(); }
    [[nodiscard]] int highest_carrier() const { return shape().highest_carrier(bandwidth_); }

    /// The value of each pilot and sync cell of a symbol, from the lowest carrier up; 0 for any other cell.
    [[nodiscard]] std::span<const float> references(FrameKind kind, int symbol) const;

    [[nodiscard]] std::vector<Cell> signalling_cells(CellOrder order, Profile profile = Profile::itu_2026) const;
    [[nodiscard]] std::vector<Cell> data_cells(FrameKind kind, CellOrder order,
                                               Profile profile = Profile::itu_2026) const;

    /// The power of a symbol with pilots, as a multiple of a data cell's.
    [[nodiscard]] double symbol_power() const;

private:
    Mode mode_;
    Bandwidth bandwidth_;
    Grid<float> sync_;
    Grid<float> pilots_;
};

}  // namespace navwatch::navdat
