#pragma once

#include <span>
#include <vector>

#include "core/dsp/fft.hpp"
#include "core/recording/header.hpp"

namespace navwatch::playback {

/// What a short window of two channels shows.
struct StereoFinding {
    bool silent = false;
    bool single = false;  ///< One channel is silent or a copy of the other, so either holds all there is.
    bool right_louder = false;
    recording::Content content = recording::Content::unknown;
};

/// Tells I/Q from stereo audio as one tells circular from linear polarisation. A signal to one side of the centre is
/// equally strong in I and Q and a quarter turn apart. In audio it is in step in both channels, or in only one.
/// Noise, and signals that straddle the centre, show neither.
class StereoAnalyser {
public:
    explicit StereoAnalyser(double sample_rate_hz);

    [[nodiscard]] std::size_t window_size() const;  ///< About half a second.

    /// Left is the real part. The window may be shorter than window_size().
    StereoFinding analyse(std::span<const dsp::Sample> window);

private:
    recording::Content judge_spectrum(std::span<const dsp::Sample> window);

    dsp::Fft fft_;
    std::vector<float> taper_;
};

}  // namespace navwatch::playback
