#include "core/navtex/slot.hpp"

#include <algorithm>

#include "core/navtex/history.hpp"

namespace navwatch::navtex {
namespace {

/// One tone's amplitude in each bit, with its phase counted from the start of the first.
std::array<dsp::Sample, bits_per_code> correlate_tone(std::span<const dsp::Sample> samples, const Placement& placement,
                                                      double tone_hz) {
    const double turns_per_sample = -tone_hz / History::sample_rate_hz;
    auto at = static_cast<std::size_t>(placement.start);
    const dsp::Sample rotation = dsp::phasor(turns_per_sample);
    dsp::Sample tone = dsp::phasor(turns_per_sample * (static_cast<double>(at) + 0.5 - placement.start)) /
                       static_cast<float>(placement.samples_per_bit);
    // A sample that straddles an edge is shared between the bits on both sides.
    const auto part_before = [&](double edge) {
        return samples[at] * tone * static_cast<float>(edge - static_cast<double>(at));
    };

    std::array<dsp::Sample, bits_per_code> amplitudes;
    double edge = placement.start;
    for (dsp::Sample& amplitude : amplitudes) {
        dsp::Sample sum = -part_before(edge);
        edge += placement.samples_per_bit;
        for (const auto last = static_cast<std::size_t>(edge); at < last; ++at, tone *= rotation) {
            sum += samples[at] * tone;
        }
        amplitude = sum + part_before(edge);
    }
    return amplitudes;
}

/// ln I₀(2√y), within 0.01: the power series, then the asymptote.
float log_bessel(float y) {
    if (y < 4) return std::log(1 + y * (1 + y * (1 / 4.0F + y * (1 / 36.0F + y * (1 / 576.0F + y / 14400)))));
    const float x = 2 * std::sqrt(y);
    return x - 0.5F * std::log(static_cast<float>(dsp::two_pi) * x) + 0.14F / x;
}

}  // namespace

Slot::Slot(std::span<const dsp::Sample> samples, const Placement& placement)
    : mark(correlate_tone(samples, placement, placement.offset_hz + placement.mark_above_space_hz / 2)),
      space(correlate_tone(samples, placement, placement.offset_hz - placement.mark_above_space_hz / 2)),
      twist(dsp::phasor(placement.mark_above_space_hz * placement.samples_per_bit / History::sample_rate_hz)) {}

std::pair<float, float> Slot::weaker_and_stronger_power() const {
    float weaker = 0;
    float stronger = 0;
    for (std::size_t bit = 0; bit < bits_per_code; ++bit) {
        weaker += std::min(dsp::power(mark[bit]), dsp::power(space[bit]));
        stronger += std::max(dsp::power(mark[bit]), dsp::power(space[bit]));
    }
    return {weaker / bits_per_code, stronger / bits_per_code};
}

SlotScorer::SlotScorer(const Levels& levels) : per_noise_(1 / levels.noise), snr_(levels.signal / levels.noise) {
    for (std::size_t bits = 1; bits <= bits_per_code; ++bits) {
        const float spread = 1 + static_cast<float>(bits) * snr_;
        fading_gain_[bits] = snr_ / spread;
        fading_cost_[bits] = std::log(spread);
    }
}

float SlotScorer::score_group(dsp::Sample sum, std::size_t bits, Amplitude amplitude) const {
    const float energy = dsp::power(sum) * per_noise_;
    if (amplitude == Amplitude::fading) return energy * fading_gain_[bits] - fading_cost_[bits];
    return log_bessel(energy * snr_) - static_cast<float>(bits) * snr_;
}

float SlotScorer::score(const Slot& slot, Symbol symbol, SignalModel model) const {
    if (model.coherence == Coherence::run) {
        float total = 0;
        dsp::Sample sum;
        for (std::size_t bit = 0, length = 1; bit < bits_per_code; ++bit, ++length) {
            sum += is_mark(symbol, bit) ? slot.mark[bit] : slot.space[bit];
            if (bit + 1 < bits_per_code && is_mark(symbol, bit + 1) == is_mark(symbol, bit)) continue;
            total += score_group(sum, length, model.amplitude);
            sum = {};
            length = 0;
        }
        return total;
    }

    // From the last bit back, so that each bit is turned once for every bit of the other tone before it.
    dsp::Sample marks;
    dsp::Sample spaces;
    for (std::size_t bit = bits_per_code; bit-- > 0;) {
        if (is_mark(symbol, bit)) {
            marks += slot.mark[bit];
            spaces *= std::conj(slot.twist);
        } else {
            spaces += slot.space[bit];
            marks *= slot.twist;
        }
    }
    if (model.coherence == Coherence::code) return score_group(marks + spaces, bits_per_code, model.amplitude);
    return score_group(marks, 4, model.amplitude) + score_group(spaces, 3, model.amplitude);
}

float SlotScorer::score_any_bits(const Slot& slot, Amplitude amplitude) const {
    float total = 0;
    for (std::size_t bit = 0; bit < bits_per_code; ++bit) {
        const float mark = score_group(slot.mark[bit], 1, amplitude);
        const float space = score_group(slot.space[bit], 1, amplitude);
        total += std::max(mark, space) + std::log(0.5F + 0.5F * std::exp(-std::abs(mark - space)));
    }
    return total;
}

}  // namespace navwatch::navtex
