#include "core/dsc/demodulator.hpp"

#include <algorithm>
#include <numeric>

namespace navwatch::dsc {
namespace {

/// The chance that a slot is spoilt in a way that the levels do not show. It keeps one copy from overruling all else.
constexpr double spoilt_slot = 1e-3;

/// Levels and phases are fitted to the same noisy call that they then judge, which overstates the best symbol's lead.
constexpr float caution = 0.72F;

using LogLikelihoods = std::array<float, symbol_count>;

struct SlotBits {
    std::span<const BitTones> tones;
    std::span<const std::array<float, 2>> snr;
};

float steady_log_likelihood(dsp::Sample sum, float snr) {
    return log_bessel_i0(std::sqrt(dsp::power(sum))) - snr;
}

using BitLogLikelihoods = std::array<std::array<float, 2>, bits_per_slot>;

BitLogLikelihoods match_tones(const SlotBits& slot) {
    BitLogLikelihoods bits{};
    for (std::size_t i = 0; i < bits_per_slot; ++i) {
        for (std::size_t tone = 0; tone < 2; ++tone) {
            bits[i][tone] = steady_log_likelihood(slot.tones[i][tone], slot.snr[i][tone]);
        }
    }
    return bits;
}

LogLikelihoods match_bits(const BitLogLikelihoods& bits) {
    LogLikelihoods result{};
    for (int symbol = 0; symbol < symbol_count; ++symbol) {
        for (std::size_t i = 0; i < bits_per_slot; ++i) result[symbol] += bits[i][bit_of(symbol, i)];
    }
    return result;
}

LogLikelihoods match_runs(const SlotBits& slot, const PhaseTrack::Rotations& undo) {
    std::array<BitLogLikelihoods, bits_per_slot> runs{};  // By last bit, first bit and tone.
    for (std::size_t last = 0; last < bits_per_slot; ++last) {
        for (std::size_t tone = 0; tone < 2; ++tone) {
            dsp::Sample sum;
            float snr = 0;
            for (std::size_t first = last + 1; first-- > 0;) {
                sum = sum * undo.step[tone] + slot.tones[first][tone];
                snr += slot.snr[first][tone];
                runs[last][first][tone] = steady_log_likelihood(sum, snr);
            }
        }
    }
    LogLikelihoods result{};
    for (int symbol = 0; symbol < symbol_count; ++symbol) {
        for (std::size_t first = 0, last = 0; last < bits_per_slot; ++last) {
            if (last + 1 < bits_per_slot && bit_of(symbol, last + 1) == bit_of(symbol, last)) continue;
            result[symbol] += runs[last][first][bit_of(symbol, last)];
            first = last + 1;
        }
    }
    return result;
}

LogLikelihoods match_characters(const SlotBits& slot, const PhaseTrack::Rotations& undo) {
    std::array<BitTones, bits_per_slot> aligned{};
    for (std::size_t i = 0; i < bits_per_slot; ++i) aligned[i] = {slot.tones[i][0], slot.tones[i][1] * undo.skew[1]};
    LogLikelihoods result{};
    for (int symbol = 0; symbol < symbol_count; ++symbol) {
        dsp::Sample sum;
        float snr = 0;
        for (std::size_t i = bits_per_slot; i-- > 0;) {
            const std::size_t tone = bit_of(symbol, i);
            sum = sum * undo.step[tone] + aligned[i][tone];
            snr += slot.snr[i][tone];
        }
        result[symbol] = steady_log_likelihood(sum, snr);
    }
    return result;
}

float log_mean_exp(float a, float b) {
    return std::max(a, b) + std::log((1 + std::exp(-std::abs(a - b))) / 2);
}

/// What a slot is measured against: noise alone, or ten random bits.
float log_likelihood_of_no_call(const BitLogLikelihoods& bits) {
    float random_bits = 0;
    for (const auto& bit : bits) random_bits += log_mean_exp(bit[0], bit[1]);
    return log_mean_exp(random_bits, 0);
}

Likelihoods to_ratios(const LogLikelihoods& logs, float reference) {
    const float best = *std::max_element(logs.begin(), logs.end());
    Likelihoods ratios{};
    for (int symbol = 0; symbol < symbol_count; ++symbol) {
        ratios[symbol] = std::exp(std::clamp(best + caution * (logs[symbol] - best) - reference, -30.0F, 60.0F));
    }
    const double mean = std::accumulate(ratios.begin(), ratios.end(), 0.0) / symbol_count;
    const double floor = spoilt_slot * (1 + mean);
    for (double& ratio : ratios) ratio = (ratio + floor) / (mean + floor);
    return ratios;
}

}  // namespace

SoftSlots demodulate(const WeightedBits& bits, Coherence coherence, const PhaseTrack& phase) {
    SoftSlots slots(bits.tones.size() / bits_per_slot);
    for (std::size_t i = 0; i < slots.size(); ++i) {
        const SlotBits slot{std::span(bits.tones).subspan(i * bits_per_slot, bits_per_slot),
                            std::span(bits.snr).subspan(i * bits_per_slot, bits_per_slot)};
        const BitLogLikelihoods tones = match_tones(slot);
        const LogLikelihoods logs = coherence == Coherence::bit   ? match_bits(tones)
                                    : coherence == Coherence::run ? match_runs(slot, phase.undo(i))
                                                                  : match_characters(slot, phase.undo(i));
        slots[i] = to_ratios(logs, log_likelihood_of_no_call(tones));
    }
    return slots;
}

}  // namespace navwatch::dsc
