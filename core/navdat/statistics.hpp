#pragma once

#include <algorithm>
#include <complex>
#include <vector>

namespace navwatch::navdat {

/// 0 if there are no values.
template <typename Value>
Value median(std::vector<Value> values) {
    if (values.empty()) return 0;
    const auto middle = values.begin() + static_cast<std::ptrdiff_t>(values.size() / 2);
    std::nth_element(values.begin(), middle, values.end());
    return *middle;
}

/// |x|² of a sample at any level, which a float could not hold.
inline double exact_power(std::complex<float> x) {
    return static_cast<double>(x.real()) * x.real() + static_cast<double>(x.imag()) * x.imag();
}

}  // namespace navwatch::navdat
