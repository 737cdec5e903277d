#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <vector>

namespace navwatch::navdat {

/// Solves small systems of equations whose matrix is symmetric and positive definite.
class Cholesky {
public:
    /// `element(i, j)` gives the matrix.
    template <typename Element>
    Cholesky(std::size_t size, Element element) : size_(size), lower_(size * size) {
        for (std::size_t i = 0; i < size; ++i) {
            for (std::size_t j = 0; j <= i; ++j) {
                double sum = element(i, j);
                for (std::size_t k = 0; k < j; ++k) sum -= lower(i, k) * lower(j, k);
                lower_[i * size + j] = i == j ? std::sqrt(std::max(sum, 1e-12)) : sum / lower(j, j);
            }
        }
    }

    [[nodiscard]] double log_determinant() const {
        double product = 1;
        for (std::size_t i = 0; i < size_; ++i) product *= lower(i, i);
        return 2 * std::log(product);
    }

    /// Multiplies by the inverse, in place.
    void solve(std::vector<double>& x) const {
        for (std::size_t i = 0; i < size_; ++i) {
            for (std::size_t k = 0; k < i; ++k) x[i] -= lower(i, k) * x[k];
            x[i] /= lower(i, i);
        }
        for (std::size_t i = size_; i-- > 0;) {
            for (std::size_t k = i + 1; k < size_; ++k) x[i] -= lower(k, i) * x[k];
            x[i] /= lower(i, i);
        }
    }

    /// The trace of the inverse times a symmetric matrix, which is given row by row.
    [[nodiscard]] double trace_with(const std::vector<double>& other) const {
        std::vector<double> inverse(size_ * size_);  // Of the lower triangle.
        double trace = 0;
        for (std::size_t i = 0; i < size_; ++i) {
            double* row = &inverse[i * size_];
            row[i] = 1 / lower(i, i);
            for (std::size_t k = 0; k < i; ++k) {
                const double factor = lower(i, k) * row[i];
                for (std::size_t j = 0; j <= k; ++j) row[j] -= factor * inverse[k * size_ + j];
            }
            for (std::size_t k = 0; k <= i; ++k) {
                const double* from = &other[k * size_];
                trace += row[k] * (row[k] * from[k] + 2 * std::inner_product(row, row + k, from, 0.0));
            }
        }
        return trace;
    }

private:
    [[nodiscard]] double lower(std::size_t i, std::size_t j) const { return lower_[i * size_ + j]; }

    std::size_t size_;
    std::vector<double> lower_;
};

}  // namespace navwatch::navdat
