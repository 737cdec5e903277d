#include "core/navtex/carrier_canceller.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "core/dsp/oscillator.hpp"

namespace navwatch::navtex {
namespace {

constexpr std::size_t frame_length = 512;
constexpr std::size_t half_frame = frame_length / 2;
/// 40 Hz: most of a keyed tone's width.
constexpr std::size_t surrounding_bins = 20;
/// Of a line over its surroundings. Phasing and repeated characters have lines too, but lower ones.
constexpr float least_prominence = 4;

}  // namespace

CarrierCanceller::CarrierCanceller() : fft_(frame_length), frame_(half_frame), carriers_(frame_length) {
    // Hann windows that overlap by half add up to 1.
    for (std::size_t i = 0; i < frame_length; ++i) {
        window_.push_back(0.5F - 0.5F * dsp::phasor(static_cast<double>(i) / frame_length).real());
    }
}

void CarrierCanceller::process(std::span<const dsp::Sample> in, std::vector<dsp::Sample>& out) {
    for (const dsp::Sample sample : in) {
        frame_.push_back(sample);
        if (frame_.size() < frame_length) continue;
        find_carriers();
        // The first half of the first frame lies before the input.
        for (std::size_t i = 0; i < half_frame && !is_first_frame_; ++i) out.push_back(frame_[i] - carriers_[i]);
        is_first_frame_ = false;
        frame_.erase(frame_.begin(), frame_.begin() + half_frame);
        carriers_.erase(carriers_.begin(), carriers_.begin() + half_frame);
        carriers_.resize(frame_length);
    }
}

void CarrierCanceller::find_carriers() {
    std::array<dsp::Sample, frame_length> windowed;
    std::array<dsp::Sample, frame_length> spectrum;
    std::array<float, frame_length> power{};  // From the lowest frequency up.
    for (std::size_t i = 0; i < frame_length; ++i) windowed[i] = frame_[i] * window_[i];
    fft_.transform(windowed, spectrum);
    for (std::size_t i = 0; i < frame_length; ++i) power[(i + half_frame) % frame_length] = dsp::power(spectrum[i]);

    for (std::size_t bin = surrounding_bins; bin + surrounding_bins < frame_length; ++bin) {
        const float* const peak = &power[bin];
        if (peak[0] <= peak[-1] || peak[0] < peak[1] || peak[0] < peak[-3] + peak[3]) continue;
        const float line = peak[-1] + peak[0] + peak[1];
        const float rest = std::accumulate(peak - surrounding_bins, peak + surrounding_bins + 1, -line);
        if (!std::isfinite(line + rest) || line <= least_prominence * rest) continue;

        const float below = std::sqrt(peak[-1]);
        const float above = std::sqrt(peak[1]);
        const double beyond_bin = 2 * (above - below) / (below + 2 * std::sqrt(peak[0]) + above);
        model_carrier((static_cast<double>(bin) - half_frame + beyond_bin) / frame_length);
    }
}

void CarrierCanceller::model_carrier(double turns_per_sample) {
    std::vector<dsp::Sample> shape(window_.begin(), window_.end());
    dsp::Oscillator(turns_per_sample).mix(shape);
    dsp::Sample amplitude;
    for (std::size_t i = 0; i < frame_length; ++i) amplitude += frame_[i] * std::conj(shape[i]);
    amplitude /= half_frame;
    for (std::size_t i = 0; i < frame_length; ++i) carriers_[i] += amplitude * shape[i];
}

}  // namespace navwatch::navtex
