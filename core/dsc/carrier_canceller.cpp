#include "core/dsc/carrier_canceller.hpp"

#include <algorithm>
#include <numbers>
#include <numeric>

namespace navwatch::dsc {
namespace {

constexpr std::size_t canceller_block = 512;
constexpr double notch_s = 0.3;
constexpr double frequency_gain = 0.3;

constexpr float least_line_to_noise = 40;  // In one bin.
constexpr float least_line_share = 0.8F;   // Of all the power above the noise.
constexpr float release_share = 0.5F;      // Of the power that the carrier was found with.

float hann_weight(std::size_t index) {
    return 1 - dsp::phasor(static_cast<double>(index) / canceller_block).real();
}

}  // namespace

CarrierCanceller::CarrierCanceller(double sample_rate_hz)
    : follow_rate_(static_cast<float>(1 / (notch_s * sample_rate_hz))),
      fft_(canceller_block),
      spectrum_(canceller_block) {}

void CarrierCanceller::search() {
    for (std::size_t i = 0; i < canceller_block; ++i) block_[i] *= hann_weight(i) / canceller_block;
    fft_.transform(block_, spectrum_);
    std::vector<float> power(canceller_block);
    std::transform(spectrum_.begin(), spectrum_.end(), power.begin(), dsp::power);
    const auto peak = static_cast<std::size_t>(std::max_element(power.begin(), power.end()) - power.begin());
    const float below = power[(peak + canceller_block - 1) % canceller_block];
    const float top = power[peak];
    const float above = power[(peak + 1) % canceller_block];
    const float total = std::accumulate(power.begin(), power.end(), 0.0F);
    std::nth_element(power.begin(), power.begin() + canceller_block / 2, power.end());
    const float noise = power[canceller_block / 2] / std::numbers::ln2_v<float>;
    const bool is_alone = below + top + above > least_line_share * (total - noise * canceller_block);
    if (!is_alone || top <= least_line_to_noise * noise) return;

    // For a Hann window, the three magnitudes give a tone's place exactly.
    const double bins_off =
        2 * (std::sqrt(above) - std::sqrt(below)) / (std::sqrt(below) + 2 * std::sqrt(top) + std::sqrt(above));
    turns_per_sample_ = std::remainder((static_cast<double>(peak) + bins_off) / canceller_block, 1);
    tone_ = dsp::Oscillator(turns_per_sample_);
    amplitude_ = {};
    for (const dsp::Sample sample : block_) amplitude_ += sample * std::conj(tone_.next());
    earlier_amplitude_ = amplitude_;
    found_power_ = dsp::power(amplitude_);
}

void CarrierCanceller::follow() {
    const double turned = std::arg(amplitude_ * std::conj(earlier_amplitude_)) / dsp::two_pi;
    turns_per_sample_ += frequency_gain * turned / canceller_block;
    tone_.set_frequency(turns_per_sample_);
    earlier_amplitude_ = amplitude_;
}

void CarrierCanceller::process(std::span<dsp::Sample> samples) {
    for (dsp::Sample& sample : samples) {
        block_.push_back(sample);
        if (found_power_ > 0) {
            const dsp::Sample tone = tone_.next();
            sample -= amplitude_ * tone;
            amplitude_ += follow_rate_ * sample * std::conj(tone);
            if (!(dsp::power(amplitude_) > release_share * found_power_)) found_power_ = 0;
        }
        if (block_.size() < canceller_block) continue;
        if (found_power_ > 0) {
            follow();
        } else {
            search();
        }
        block_.clear();
    }
}

}  // namespace navwatch::dsc
