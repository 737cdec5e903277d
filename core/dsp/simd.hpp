#pragma once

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

[[gnu::always_inline]] inline Floats load(const float* from) {
    Floats value;
    std::memcpy(&value, from, sizeof value);
    return value;
}

[[gnu::always_inline]] inline void store(float* to, const Floats& value) {
    std::memcpy(to, &value, sizeof value);
}

}  // namespace navwatch::dsp
