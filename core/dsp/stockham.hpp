#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "core/dsp/butterflies.hpp"

namespace navwatch::dsp {

inline std::size_t next_radix(std::size_t length) {
    if (length % 4 == 0) return 4;
    std::size_t radix = 2;
    while (length % radix != 0) ++radix;
    return radix;
}

/// e^(−2πj · numerator / denominator)
inline Sample root_of_unity(std::size_t numerator, std::size_t denominator) {
    return phasor(-static_cast<double>(numerator) / static_cast<double>(denominator));
}

/// A forward Fourier transform in Stockham's form, which needs no reordering. With vectors for `Real`, it makes a
/// transform in each lane.
template <typename Real>
class Stockham {
public:
    using Value = Split<Real>;

    explicit Stockham(std::size_t size) : values_(size), spare_(size) {
        for (std::size_t length = size; length > 1; length /= passes_.back().radix) {
            const std::size_t radix = next_radix(length);
            Pass pass{radix, length / radix, size / length};
            for (std::size_t i = 0; i < radix; ++i) pass.roots.push_back(root_of_unity(i, radix));
            for (std::size_t group = 0; group < pass.groups; ++group) {
                for (std::size_t i = 1; i < radix; ++i) pass.twiddles.push_back(root_of_unity(group * i, length));
            }
            passes_.push_back(std::move(pass));
        }
    }

    std::span<Value> values() { return values_; }  ///< The input, and after run() the output.

    void run() {
        for (const Pass& pass : passes_) {
            switch (pass.radix) {
                case 2:
                    run_pass<2>(pass);
                    break;
                case 3:
                    run_pass<3>(pass);
                    break;
                case 4:
                    run_pass<4>(pass);
                    break;
                case 5:
                    run_pass<5>(pass);
                    break;
                default:
                    run_slow_pass(pass);
            }
            values_.swap(spare_);
        }
    }

private:
    struct Pass {
        std::size_t radix;
        std::size_t groups;  ///< Of butterflies that share their twiddles,
        std::size_t stride;  ///< and how many there are in each.
        std::vector<Sample> roots;
        std::vector<Sample> twiddles;
    };

    template <std::size_t radix>
    void run_pass(const Pass& pass) {
        const std::size_t stride = pass.stride;
        const std::size_t apart = pass.groups * stride;
        const Sample* twiddle = pass.twiddles.data();
        const Value* in = values_.data();
        Value* out = spare_.data();
        for (const Value* const end = in + apart; in != end; out += (radix - 1) * stride) {
            std::array<Value, radix - 1> turns;
            for (Value& turn : turns) turn = Value::of(*twiddle++);
            for (const Value* const group_end = in + stride; in != group_end; ++in, ++out) {
                std::array<Value, radix> x;
                for (std::size_t i = 0; i < radix; ++i) x[i] = in[i * apart];
                butterfly(x);
                out[0] = x[0];
                for (std::size_t i = 1; i < radix; ++i) out[i * stride] = x[i] * turns[i - 1];
            }
        }
    }

    /// Any radix, by the definition of the transform.
    void run_slow_pass(const Pass& pass) {
        const std::size_t apart = pass.groups * pass.stride;
        for (std::size_t first = 0; first < apart; ++first) {
            const std::size_t group = first / pass.stride;
            Value* out = &spare_[first + group * (pass.radix - 1) * pass.stride];
            for (std::size_t k = 0; k < pass.radix; ++k) {
                Value sum = values_[first];
                for (std::size_t i = 1, root = k; i < pass.radix; ++i) {
                    sum = sum + values_[first + i * apart] * Value::of(pass.roots[root]);
                    root += root + k < pass.radix ? k : k - pass.radix;
                }
                out[k * pass.stride] = k == 0 ? sum : sum * Value::of(pass.twiddles[group * (pass.radix - 1) + k - 1]);
            }
        }
    }

    std::vector<Pass> passes_;
    std::vector<Value> values_;
    std::vector<Value> spare_;
};

}  // namespace navwatch::dsp
