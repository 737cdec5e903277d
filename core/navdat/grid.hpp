#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace navwatch::navdat {

struct Cell {
    int symbol = 0;
    int carrier = 0;
};

/// A value for each cell of some successive symbols, on the carriers −highest to highest.
template <typename Value>
class Grid {
public:
    Grid() = default;
    Grid(int first_symbol, int end_symbol, int highest_carrier, Value value = {})
        : first_(first_symbol),
          end_(end_symbol),
          highest_(highest_carrier),
          values_(static_cast<std::size_t>(end_ - first_) * carriers(), value) {}

    /// The same cells as another grid.
    template <typename Other>
    static Grid like(const Grid<Other>& other, Value value = {}) {
        return {other.first_symbol(), other.end_symbol(), other.highest_carrier(), value};
    }

    [[nodiscard]] int first_symbol() const { return first_; }
    [[nodiscard]] int end_symbol() const { return end_; }
    [[nodiscard]] int highest_carrier() const { return highest_; }
    [[nodiscard]] int lowest_odd_carrier() const { return -highest_ + 1 - highest_ % 2; }
    [[nodiscard]] std::size_t symbols() const { return static_cast<std::size_t>(end_ - first_); }
    [[nodiscard]] std::size_t carriers() const { return 2 * static_cast<std::size_t>(highest_) + 1; }

    Value& operator[](Cell cell) { return values_[index(cell)]; }
    const Value& operator[](Cell cell) const { return values_[index(cell)]; }

    /// Lowest carrier first.
    std::span<Value> row(int symbol) { return {&(*this)[{symbol, -highest_}], carriers()}; }
    [[nodiscard]] std::span<const Value> row(int symbol) const { return {&(*this)[{symbol, -highest_}], carriers()}; }

private:
    [[nodiscard]] std::size_t index(Cell cell) const {
        return static_cast<std::size_t>(cell.symbol - first_) * carriers() +
               static_cast<std::size_t>(cell.carrier + highest_);
    }

    int first_ = 0;
    int end_ = 0;
    int highest_ = 0;
    std::vector<Value> values_;
};

}  // namespace navwatch::navdat
