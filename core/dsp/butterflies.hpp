#pragma once

#include <array>

#include "core/dsp/sample.hpp"

/// Forward Fourier transforms of two to five values, in place.
namespace navwatch::dsp {

/// A complex number or, with a vector for `Real`, several side by side.
template <typename Real>
struct Split {
    Real re;
    Real im;

    /// The same in every lane.
    static Split of(Sample value) { return {value.real() - Real{}, value.imag() - Real{}}; }

    Split operator+(const Split& other) const { return {re + other.re, im + other.im}; }
    Split operator-(const Split& other) const { return {re - other.re, im - other.im}; }
    Split operator*(const Split& other) const { return {re * other.re - im * other.im, re * other.im + im * other.re}; }
    Split operator*(float scale) const { return {re * scale, im * scale}; }
    [[nodiscard]] Split plus_j(const Split& other) const { return {re - other.im, im + other.re}; }
    [[nodiscard]] Split minus_j(const Split& other) const { return {re + other.im, im - other.re}; }
};

template <typename Value>
[[gnu::always_inline]] inline void butterfly(std::array<Value, 2>& x) {
    x = {x[0] + x[1], x[0] - x[1]};
}

template <typename Value>
[[gnu::always_inline]] inline void butterfly(std::array<Value, 3>& x) {
    constexpr float sin_120 = 0.866025404F;
    const Value sum = x[1] + x[2];
    const Value even = x[0] - sum * 0.5F;
    const Value odd = (x[1] - x[2]) * sin_120;
    x = {x[0] + sum, even.minus_j(odd), even.plus_j(odd)};
}

template <typename Value>
[[gnu::always_inline]] inline void butterfly(std::array<Value, 4>& x) {
    const Value sum_02 = x[0] + x[2];
    const Value sum_13 = x[1] + x[3];
    const Value even = x[0] - x[2];
    const Value odd = x[1] - x[3];
    x = {sum_02 + sum_13, even.minus_j(odd), sum_02 - sum_13, even.plus_j(odd)};
}

template <typename Value>
[[gnu::always_inline]] inline void butterfly(std::array<Value, 5>& x) {
    constexpr float cos_72 = 0.309016994F;
    constexpr float sin_72 = 0.951056516F;
    constexpr float cos_144 = -0.809016994F;
    constexpr float sin_144 = 0.587785252F;
    const Value sum_14 = x[1] + x[4];
    const Value sum_23 = x[2] + x[3];
    const Value difference_14 = x[1] - x[4];
    const Value difference_23 = x[2] - x[3];
    const Value even_1 = x[0] + sum_14 * cos_72 + sum_23 * cos_144;
    const Value even_2 = x[0] + sum_14 * cos_144 + sum_23 * cos_72;
    const Value odd_1 = difference_14 * sin_72 + difference_23 * sin_144;
    const Value odd_2 = difference_14 * sin_144 - difference_23 * sin_72;
    x = {x[0] + sum_14 + sum_23, even_1.minus_j(odd_1), even_2.minus_j(odd_2), even_2.plus_j(odd_2),
         even_1.plus_j(odd_1)};
}

}  // namespace navwatch::dsp
