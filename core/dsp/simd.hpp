#pragma once

#include <complex>
#include <cstddef>
#include <cstring>

/// Compiles a function for AVX2 as well as for any x86-64, and picks one when the program starts.
#if defined(__x86_64__) && defined(__GNUC__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__)
#define NAVWATCH_SIMD_CLONES __attribute__((target_clones("avx2", "default")))
#else
#define NAVWATCH_SIMD_CLONES
#endif

namespace navwatch::dsp {

/// Eight floats: one AVX2 register, or two of SSE, NEON or WebAssembly. Sums run in the same order on all of them.
using Floats = float __attribute__((vector_size(32)));
inline constexpr std::size_t float_lanes = sizeof(Floats) / sizeof(float);
inline constexpr std::size_t samples_per_vector = float_lanes / 2;

/// Four floats: one register everywhere. Shuffles take these, as GCC makes a poor job of wider ones without AVX2.
using Quad = float __attribute__((vector_size(16)));

[[gnu::always_inline]] inline Quad load_quad(const float* from) {
    Quad value;
    std::memcpy(&value, from, sizeof value);
    return value;
}

[[gnu::always_inline]] inline Floats load(const float* from) {
    Floats value;
    std::memcpy(&value, from, sizeof value);
    return value;
}

template <typename Vector>
[[gnu::always_inline]] inline void store(float* to, const Vector& value) {
    std::memcpy(to, &value, sizeof value);
}

[[gnu::always_inline]] inline Floats highest_of(const Floats& a, const Floats& b) {
    return a > b ? a : b;
}

/// Takes the lanes as four I/Q samples.
[[gnu::always_inline]] inline std::complex<float> sum_of_samples(const Floats& x) {
    return {(x[0] + x[4]) + (x[2] + x[6]), (x[1] + x[5]) + (x[3] + x[7])};
}

}  // namespace navwatch::dsp
