#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/dsp/fft.hpp"

namespace navwatch::dsp {

/// Averages the power spectra of Hann-windowed frames (Welch's method).
class Periodogram {
public:
    /// A frame starts every `hop` samples; a hop longer than the frame skips the samples between.
    Periodogram(std::size_t size, std::size_t hop);

    void process(std::span<const Sample> in);

    /// How many frames take() would average.
    [[nodiscard]] std::size_t frames() const { return frames_; }

    /// The mean since the last call, lowest frequency first with 0 Hz at size / 2. A tone reads its own power.
    std::vector<float> take();

private:
    void add_frame();

    std::size_t hop_;
    Fft fft_;
    std::vector<float> window_;
    std::vector<Sample> pending_;
    std::vector<Sample> windowed_;
    std::vector<Sample> bins_;
    std::vector<float> sum_;
    std::size_t to_skip_ = 0;
    std::size_t frames_ = 0;
};

}  // namespace navwatch::dsp
