#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/dsp/sample.hpp"

namespace navwatch::dsp {

/// Makes one transmission piece by piece, centred on 0 Hz and with a mean power of 1.
class Transmitter {
public:
    virtual ~Transmitter() = default;

    [[nodiscard]] virtual double sample_rate_hz() const = 0;

    /// Fills `out` and returns its size, or less where the transmission ends.
    virtual std::size_t read(std::span<Sample> out) = 0;

    /// All that is left.
    std::vector<Sample> read_all() {
        constexpr std::size_t piece = 4096;
        std::vector<Sample> all;
        for (std::size_t count = piece; count == piece;) {
            const std::size_t size = all.size();
            all.resize(size + piece);
            count = read(std::span(all).subspan(size));
            all.resize(size + count);
        }
        return all;
    }
};

}  // namespace navwatch::dsp
