#include "core/fec/ldpc_code.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

namespace navwatch::fec {
namespace {

using MatrixRow = std::vector<LdpcMatrix::Entry>;

void check_matrix(const LdpcMatrix& matrix) {
    if (matrix.lift == 0 || matrix.rows.empty() || matrix.columns <= matrix.rows.size()) {
        throw std::invalid_argument("an LDPC matrix needs a lift, some rows, and more columns than rows");
    }
    for (std::size_t i = 0; i < matrix.rows.size(); ++i) {
        const MatrixRow& row = matrix.rows[i];
        if (row.size() < 2 || row.size() > LdpcMatrix::max_row_entries) {
            throw std::invalid_argument(fmt::format("row {} of the matrix needs 2 to {} entries, not {}", i + 1,
                                                    LdpcMatrix::max_row_entries, row.size()));
        }
        std::vector<bool> used(matrix.columns);
        for (const LdpcMatrix::Entry& entry : row) {
            if (entry.column >= matrix.columns || entry.shift >= matrix.lift || used[entry.column]) {
                throw std::invalid_argument(
                    fmt::format("entry {}:{} in row {} is outside the matrix, or its column is there twice",
                                entry.column, entry.shift, i + 1));
            }
            used[entry.column] = true;
        }
    }
}

/// The sum of the rows whose parity columns all appear in other rows too. In a dual-diagonal matrix, every parity
/// entry but one cancels in it.
MatrixRow sum_of_core_rows(const LdpcMatrix& matrix) {
    std::vector<int> degree(matrix.columns);
    for (const MatrixRow& row : matrix.rows) {
        for (const LdpcMatrix::Entry& entry : row) ++degree[entry.column];
    }
    const auto is_lone_parity = [&](const LdpcMatrix::Entry& entry) {
        return degree[entry.column] == 1 && entry.column >= matrix.columns - matrix.rows.size();
    };
    MatrixRow sum;
    for (const MatrixRow& row : matrix.rows) {
        if (std::any_of(row.begin(), row.end(), is_lone_parity)) continue;
        for (const LdpcMatrix::Entry& entry : row) {
            if (std::erase(sum, entry) == 0) sum.push_back(entry);
        }
    }
    return sum;
}

}  // namespace

LdpcCode::LdpcCode(LdpcMatrix matrix, std::size_t n, std::size_t k, Zeros zeros)
    : matrix_(std::move(matrix)), n_(n), k_(k) {
    check_matrix(matrix_);
    if (k == 0 || n <= k || k > matrix_.information_bits() || n - k > matrix_.parity_bits()) {
        throw std::invalid_argument(fmt::format("a matrix of {} information and {} parity bits cannot give n={} k={}",
                                                matrix_.information_bits(), matrix_.parity_bits(), n, k));
    }
    first_information_ = zeros == Zeros::first ? matrix_.information_bits() - k : 0;
    plan_encoding();
}

void LdpcCode::plan_encoding() {
    std::vector<MatrixRow> equations = matrix_.rows;
    equations.push_back(sum_of_core_rows(matrix_));
    std::vector<bool> solved(matrix_.columns - matrix_.rows.size(), true);
    solved.resize(matrix_.columns, false);
    const auto is_unknown = [&](const LdpcMatrix::Entry& entry) { return !solved[entry.column]; };

    for (bool progress = true; progress;) {
        progress = false;
        for (const MatrixRow& equation : equations) {
            if (std::count_if(equation.begin(), equation.end(), is_unknown) != 1) continue;
            Step step{*std::find_if(equation.begin(), equation.end(), is_unknown), equation};
            std::erase(step.known, step.unknown);
            solved[step.unknown.column] = progress = true;
            steps_.push_back(std::move(step));
        }
    }
}

Bits LdpcCode::encode(std::span<const std::uint8_t> information) const {
    if (!can_encode()) throw std::invalid_argument("the LDPC matrix's parity part is not triangular or dual-diagonal");
    const std::size_t lift = matrix_.lift;
    Bits word(matrix_.word_bits());
    std::copy_n(information.begin(), k_, &word[first_information_]);
    for (const Step& step : steps_) {
        const auto parity = std::span(word).subspan(step.unknown.column * lift, lift);
        for (const LdpcMatrix::Entry& entry : step.known) {
            const auto column = std::span(word).subspan(entry.column * lift, lift);
            const std::size_t turn = (entry.shift + lift - step.unknown.shift) % lift;
            add(parity.first(lift - turn), column.subspan(turn));
            add(parity.last(turn), column);
        }
    }
    Bits block(n_);
    for (std::size_t bit = 0; bit < n_; ++bit) block[bit] = word[position(bit)];
    return block;
}

}  // namespace navwatch::fec
