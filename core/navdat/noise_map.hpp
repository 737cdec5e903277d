#pragma once

#include <vector>

#include "core/navdat/grid.hpp"

namespace navwatch::navdat {

/// The variance of each cell's noise: one floor, raised on the carriers and in the symbols where there is clear
/// evidence of more. White noise leaves it flat, and so costs nothing.
class NoiseMap {
public:
    /// Marks a cell that gives no measurement.
    static constexpr float unmeasured = -1;

    NoiseMap() = default;
    NoiseMap(int first_symbol, int end_symbol, int highest_carrier);

    [[nodiscard]] float floor() const { return floor_; }
    [[nodiscard]] float carrier_factor(int carrier) const { return carriers_[carrier + highest_carrier_]; }
    [[nodiscard]] float symbol_factor(int symbol) const { return symbols_[symbol - first_symbol_]; }
    [[nodiscard]] float operator[](Cell cell) const {
        return floor_ * carrier_factor(cell.carrier) * symbol_factor(cell.symbol);
    }

    void raise_carrier(int carrier, float factor);  ///< To at least this.
    void raise_symbol(int symbol, float factor);

    /// From the squared errors of known cells on the odd carriers.
    void measure(const Grid<float>& errors);

    /// From the squared distances of data cells to their nearest points. Those understate the noise, so they only
    /// raise.
    void raise_from(const Grid<float>& distances);

private:
    void measure_carriers(const Grid<float>& errors);
    void raise_symbols_from(const Grid<float>& errors);

    int first_symbol_ = 0;
    int highest_carrier_ = 0;
    float floor_ = 1;
    std::vector<float> carriers_;
    std::vector<float> symbols_;
};

}  // namespace navwatch::navdat
