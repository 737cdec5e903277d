#include "core/dsc/fm_demodulator.hpp"

#include <algorithm>

namespace navwatch::dsc {
namespace {

constexpr std::size_t block_samples = 256;
constexpr std::size_t kept_blocks = 512;
constexpr double follow_s = 0.005;
constexpr double de_emphasis_corner_hz = 300;

}  // namespace

void FmDemodulator::record(dsp::Sample sample, dsp::Sample turn) {
    if (count_++ % block_samples == 0) {
        blocks_.emplace_back();
        if (blocks_.size() > kept_blocks) {
            blocks_.pop_front();
            ++first_block_;
        }
    }
    const double power = dsp::power(sample);
    blocks_.back().power += power;
    blocks_.back().power_squared += power * power;
    blocks_.back().turn += turn;
}

void FmDemodulator::process(std::span<const dsp::Sample> in, std::vector<dsp::Sample>& audio) {
    const auto follow = static_cast<float>(1 / (follow_s * sample_rate_hz_));
    const auto leak = static_cast<float>(dsp::two_pi * de_emphasis_corner_hz / sample_rate_hz_);
    constexpr float silence = 1e-30F;  // Keeps the averages clear of the slow subnormal numbers.
    for (const dsp::Sample sample : in) {
        const dsp::Sample turn = sample * std::conj(previous_);
        previous_ = sample;
        record(sample, turn);
        mean_power_ += follow * (dsp::power(sample) + silence - mean_power_);
        const dsp::Sample scaled = turn / mean_power_ + 1e-9F;
        mean_turn_ += follow * (scaled - mean_turn_);
        // Near the threshold the phase slips where the envelope dips, so those samples count for less.
        const float weight = std::min(1.0F, std::sqrt(dsp::power(scaled)));
        audio_ += weight * std::arg(scaled * std::conj(mean_turn_)) + silence - leak * audio_;
        audio.emplace_back(audio_);
    }
}

FmDemodulator::Carrier FmDemodulator::carrier(double from_s, double to_s) const {
    Sums sums;
    double count = 0;
    for (std::size_t i = 0; i + 1 < blocks_.size(); ++i) {
        const double start_s = static_cast<double>((first_block_ + i) * block_samples) / sample_rate_hz_;
        if (start_s < from_s || start_s + block_samples / sample_rate_hz_ > to_s) continue;
        sums.power += blocks_[i].power;
        sums.power_squared += blocks_[i].power_squared;
        sums.turn += blocks_[i].turn;
        count += block_samples;
    }
    if (count == 0) return {};
    // FM has a constant envelope, so the second and fourth moments tell it from Gaussian noise.
    const double total = sums.power / count;
    const double power = std::sqrt(std::max(2 * total * total - sums.power_squared / count, 1e-4 * total * total));
    // Filtered noise resembles itself a sample later, which would pull the offset towards 0.
    const double angle = std::numbers::pi * bandwidth_hz_ / sample_rate_hz_;
    const double noise_turn = count * (total - power) * std::sin(angle) / angle;
    return {.offset_hz = std::arg(sums.turn - noise_turn) / dsp::two_pi * sample_rate_hz_,
            .power = power,
            .noise_power = std::max(total - power, 1e-6 * total)};
}

}  // namespace navwatch::dsc
