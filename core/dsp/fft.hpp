#pragma once

#include <cstddef>
#include <memory>
#include <span>

#include "core/dsp/sample.hpp"

namespace navwatch::dsp {

/// An unscaled discrete Fourier transform of any size. Multiples of 16 made of 2, 3 and 5 are fastest.
class Fft {
public:
    enum class Direction { forward, inverse };

    explicit Fft(std::size_t size, Direction direction = Direction::forward);
    Fft(Fft&& other) noexcept;
    Fft& operator=(Fft&& other) noexcept;
    ~Fft();

    /// Both spans hold size() samples and do not overlap.
    void transform(std::span<const Sample> in, std::span<Sample> out);
    [[nodiscard]] std::size_t size() const { return size_; }

private:
    struct Plan;
    std::size_t size_;
    std::unique_ptr<Plan> plan_;
};

}  // namespace navwatch::dsp
