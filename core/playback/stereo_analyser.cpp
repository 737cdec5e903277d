#include "core/playback/stereo_analyser.hpp"

#include <algorithm>
#include <cmath>
#include <complex>

namespace navwatch::playback {
namespace {

constexpr std::size_t transforms_per_window = 16;

/// The second moments of two channels.
struct Moments {
    double left = 0;
    double right = 0;
    std::complex<double> cross;

    void add(std::complex<double> l, std::complex<double> r) {
        left += std::norm(l);
        right += std::norm(r);
        cross += l * std::conj(r);
    }

    [[nodiscard]] double total() const { return left + right; }
    // Stokes parameters, as shares of the total.
    [[nodiscard]] double circular() const { return 2 * std::abs(cross.imag()) / total(); }
    [[nodiscard]] double linear() const { return std::hypot(left - right, 2 * cross.real()) / total(); }
};

std::size_t transform_size(double sample_rate_hz) {
    constexpr double widest_bin_hz = 48;
    std::size_t size = 32;
    while (sample_rate_hz / static_cast<double>(size) > widest_bin_hz && size < 8192) size *= 2;
    return size;
}

Moments moments_without_dc(std::span<const dsp::Sample> window) {
    std::complex<double> mean;
    for (const dsp::Sample sample : window) mean += std::complex<double>(sample);
    mean /= static_cast<double>(window.size());
    Moments moments;
    for (const dsp::Sample sample : window) moments.add(sample.real() - mean.real(), sample.imag() - mean.imag());
    return moments;
}

}  // namespace

StereoAnalyser::StereoAnalyser(double sample_rate_hz) : fft_(transform_size(sample_rate_hz)), taper_(fft_.size()) {
    for (std::size_t i = 0; i < taper_.size(); ++i) {
        taper_[i] = 1 - dsp::phasor(static_cast<double>(i) / static_cast<double>(taper_.size())).real();
    }
}

std::size_t StereoAnalyser::window_size() const {
    return transforms_per_window * fft_.size();
}

StereoFinding StereoAnalyser::analyse(std::span<const dsp::Sample> window) {
    const Moments moments = moments_without_dc(window);
    if (moments.total() == 0) return {.silent = true};
    // What the other channel adds is 60 dB down.
    const bool single = moments.linear() > 1 - 2e-6;
    return {.single = single,
            .right_louder = moments.right > 2 * moments.left,
            .content = single ? recording::Content::audio : judge_spectrum(window)};
}

recording::Content StereoAnalyser::judge_spectrum(std::span<const dsp::Sample> window) {
    constexpr std::size_t first_bin = 3;  // Above DC and mains hum.
    constexpr double strong = 6;          // Times the median bin.
    constexpr double pure = 0.8;
    if (window.size() < window_size()) return recording::Content::unknown;

    const std::size_t size = fft_.size();
    std::vector<dsp::Sample> in(size);
    std::vector<dsp::Sample> out(size);
    std::vector<Moments> bins(size / 2 - first_bin);
    for (std::size_t at = 0; at + size <= window.size(); at += size) {
        for (std::size_t i = 0; i < size; ++i) in[i] = window[at + i] * taper_[i];
        fft_.transform(in, out);
        for (std::size_t k = first_bin; k < size / 2; ++k) {
            const dsp::Sample mirror = std::conj(out[size - k]);
            bins[k - first_bin].add(out[k] + mirror, (out[k] - mirror) * dsp::Sample(0, -1));
        }
    }

    std::sort(bins.begin(), bins.end(), [](const Moments& a, const Moments& b) { return a.total() < b.total(); });
    const double threshold = std::max(strong * bins[bins.size() / 2].total(), 1e-4 * bins.back().total());
    int circular = 0;
    int linear = 0;
    for (const Moments& bin : bins) {
        if (bin.total() <= threshold) continue;
        circular += bin.circular() > pure ? 1 : 0;
        linear += bin.linear() > pure ? 1 : 0;
    }
    if (circular >= 2 + 8 * linear) return recording::Content::iq;
    return linear >= 2 + 2 * circular ? recording::Content::audio : recording::Content::unknown;
}

}  // namespace navwatch::playback
