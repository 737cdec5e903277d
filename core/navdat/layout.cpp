#include "core/navdat/layout.hpp"

#include <algorithm>
#include <numbers>

namespace navwatch::navdat {
namespace {

/// JT/T B.2: 255 chips, with carrier 0 in the middle.
std::string standard_sync_signs() {
    constexpr std::array lags{1, 3, 5, 8};
    std::string signs = "-+++++++";
    for (const auto chip : fec::shift_register_sequence(lags, 0x80, 247)) signs += chip != 0 ? '-' : '+';
    return signs;
}

float sign_value(char sign) {
    return sign == '-' ? -1 : 1;
}

/// `cells` come symbol by symbol, lowest carrier first.
std::vector<Cell> in_order(std::vector<Cell> cells, CellOrder order) {
    if (order == CellOrder::by_symbol_downward) {
        std::reverse(cells.begin(), cells.end());
        std::stable_sort(cells.begin(), cells.end(), [](Cell a, Cell b) { return a.symbol < b.symbol; });
    } else if (order == CellOrder::by_carrier) {
        std::stable_sort(cells.begin(), cells.end(), [](Cell a, Cell b) { return a.carrier < b.carrier; });
    }
    return cells;
}

}  // namespace

Layout::Layout(Mode mode, Bandwidth bandwidth, const Conventions& conventions)
    : mode_(mode),
      bandwidth_(bandwidth),
      sync_(0, 1, highest_carrier()),
      pilots_(0, shape().pilot_period, highest_carrier()) {
    static const std::string standard_signs = standard_sync_signs();
    const std::string& sync_signs = conventions.sync_signs.empty() ? standard_signs : conventions.sync_signs;
    const int highest = highest_carrier();
    for (int k = -highest; k <= highest; ++k) {
        if (k != 0) sync_[{0, k}] = static_cast<float>(conventions.sync_amplitude) * sign_value(sync_signs.at(127 + k));
    }
    for (int s = 0; s < shape().pilot_period; ++s) {
        const int lowest = -highest + modulo(conventions.pilot_order_of(mode)[s] + highest, shape().pilot_spacing());
        std::size_t count = 0;
        for (int k = lowest; k <= highest; k += shape().pilot_spacing()) {
            pilots_[{s, k}] = std::numbers::sqrt2_v<float> * sign_value(conventions.pilot_signs.at(count++));
        }
    }
}

std::span<const float> Layout::references(FrameKind kind, int symbol) const {
    return kind == FrameKind::head && symbol == 0 ? sync_.row(0) : pilots_.row(modulo(symbol, shape().pilot_period));
}

std::vector<Cell> Layout::signalling_cells(CellOrder order, Profile profile) const {
    const std::size_t count = profile == Profile::jtt ? jtt_signalling_cell_count : signalling_cell_count;
    // M.2058-1 Table 18: the even carriers up to ±10 that the channel has. A last, shorter row keeps to the middle.
    const int widest = std::min(10, highest_carrier() / 2 * 2);
    std::vector<Cell> cells;
    for (int s = 1; cells.size() < count; ++s) {
        const int edge = std::min(widest, static_cast<int>(count - cells.size()));
        for (int k = -edge; k <= edge; k += 2) {
            if (k != 0) cells.push_back({s, k});
        }
    }
    return in_order(std::move(cells), order);
}

std::vector<Cell> Layout::data_cells(FrameKind kind, CellOrder order, Profile profile) const {
    const int highest = highest_carrier();
    Grid<char> taken(0, symbols(), highest);
    if (kind == FrameKind::head) {
        for (const Cell cell : signalling_cells(CellOrder::by_symbol, profile)) taken[cell] = 1;
    }
    std::vector<Cell> cells;
    cells.reserve(taken.symbols() * taken.carriers());
    for (int s = 0; s < symbols(); ++s) {
        const auto known = references(kind, s);
        for (int k = -highest; k <= highest; ++k) {
            if (k != 0 && known[k + highest] == 0 && taken[{s, k}] == 0) cells.push_back({s, k});
        }
    }
    return in_order(std::move(cells), order);
}

double Layout::symbol_power() const {
    // Every odd carrier has a pilot, of twice the power, once in each period.
    const int odd_carriers = (highest_carrier() + 1) / 2 * 2;
    return 2 * highest_carrier() + static_cast<double>(odd_carriers) / shape().pilot_period;
}

}  // namespace navwatch::navdat
