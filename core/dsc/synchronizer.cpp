#include "core/dsc/synchronizer.hpp"

#include <algorithm>

namespace navwatch::dsc {
namespace {

float contrast_at(std::span<const float> contrast, double time) {
    const auto whole = static_cast<std::size_t>(std::max(time, 0.0));
    if (whole + 1 >= contrast.size()) return 0;
    return contrast[whole] + (contrast[whole + 1] - contrast[whole]) * static_cast<float>(time - std::floor(time));
}

float blind_fit(std::span<const float> contrast, const BitClock& clock, std::size_t slots) {
    const BitClock rounding{clock.start + 0.5, clock.period};  // So that a cast finds the nearest sample.
    const auto at = [&](std::size_t bit) {
        const auto sample = static_cast<std::size_t>(static_cast<int>(rounding.at(static_cast<int>(bit))));
        return sample < contrast.size() ? contrast[sample] : 0;
    };
    float fit = 0;
    for (const PhasingSlot& known : phasing_slots) {
        for (std::size_t i = 0; i < bits_per_slot; ++i) {
            fit += at(known.slot * bits_per_slot + i) * (bit_of(known.symbol, i) != 0 ? 1.0F : -1.0F);
        }
    }
    for (std::size_t slot = format_slot; slot + repeat_delay < slots; slot += 2) {
        for (std::size_t bit = slot * bits_per_slot; bit < (slot + 1) * bits_per_slot; ++bit) {
            fit += std::abs(at(bit) + at(bit + repeat_delay * bits_per_slot));
        }
    }
    return fit;
}

/// Moves `value` towards the peak of `fit`, by a parabola through three points `step` apart.
template <typename Fit>
void climb(double& value, double step, Fit fit) {
    const double start = value;
    const double here = fit();
    value = start - step;
    const double below = fit();
    value = start + step;
    const double above = fit();
    const double bend = std::max(2 * here - below - above, 1e-20);
    value = start + step * std::clamp((above - below) / (2 * bend), -1.0, 1.0);
}

double turns_of(dsp::Sample value) {
    return std::arg(value) / dsp::two_pi;
}

dsp::Sample turn_into(std::span<const BitTones> tones, const Bits& bits, std::size_t bit) {
    return tones[bit][bits[bit]] * std::conj(tones[bit - 1][bits[bit - 1]]);
}

/// For each tone, the sum of the turns between neighbouring bits that both have it.
BitTones steady_turns(std::span<const BitTones> tones, const Bits& bits) {
    BitTones sums{};
    for (std::size_t bit = 1; bit < bits.size(); ++bit) {
        if (bits[bit] == bits[bit - 1]) sums[bits[bit]] += turn_into(tones, bits, bit);
    }
    return sums;
}

/// Finds the skew and its drift from the changes of tone.
void search_skew(PhaseTrack& track, std::span<const BitTones> tones, const Bits& bits) {
    const auto steps = track.undo(0).step;
    std::vector<dsp::Sample> skews(bits.size() / bits_per_slot);
    for (std::size_t bit = 1; bit < bits.size(); ++bit) {
        if (bits[bit] == bits[bit - 1]) continue;
        const dsp::Sample turn = turn_into(tones, bits, bit) * steps[bits[bit - 1]];
        skews[bit / bits_per_slot] += bits[bit] != 0 ? turn : std::conj(turn);
    }
    float best = 0;
    for (int eighths = -8; eighths <= 8; ++eighths) {
        const double drift = eighths / (8.0 * static_cast<double>(skews.size()));
        dsp::Sample sum;
        for (std::size_t slot = 0; slot < skews.size(); ++slot) {
            sum += skews[slot] * dsp::phasor(-drift * (static_cast<double>(slot) - track.middle_slot));
        }
        if (dsp::power(sum) <= best) continue;
        best = dsp::power(sum);
        track.skew = turns_of(sum);
        track.skew_drift = drift;
    }
}

double coherent_power(const PhaseTrack& track, std::span<const BitTones> tones, const Bits& bits) {
    double total = 0;
    for (std::size_t slot = 0; slot < bits.size() / bits_per_slot; ++slot) {
        const auto undo = track.undo(slot);
        dsp::Sample sum;
        for (std::size_t bit = (slot + 1) * bits_per_slot; bit-- > slot * bits_per_slot;) {
            sum = sum * undo.step[bits[bit]] + tones[bit][bits[bit]] * undo.skew[bits[bit]];
        }
        total += dsp::power(sum);
    }
    return total;
}

}  // namespace

BitClock find_clock(std::span<const float> contrast, double start, std::size_t slots) {
    constexpr double rate_step = 0.0004;
    constexpr int rate_steps = 30;
    // Nearly every clock is right, so another rate must fit better by more than noise can.
    constexpr float handicap_per_step = 1.5F;
    constexpr float greatest_handicap = 8;

    BitClock best{start};
    float best_fit = 0;
    for (int rate = -rate_steps; rate <= rate_steps; ++rate) {
        const double period = samples_per_bit * (1 + rate * rate_step);
        const float handicap = std::min(greatest_handicap, handicap_per_step * static_cast<float>(std::abs(rate)));
        for (int shift = -2; shift <= 2; ++shift) {
            const BitClock clock{start + 1.5 * shift - static_cast<double>(pivot_bit) * (period - samples_per_bit),
                                 period};
            const float fit = blind_fit(contrast, clock, slots) - handicap;
            if (fit <= best_fit) continue;
            best_fit = fit;
            best = clock;
        }
    }
    return best;
}

BitClock refine_clock(std::span<const float> contrast, BitClock clock, const Bits& bits) {
    const double half = static_cast<double>(bits.size()) / 2;
    double middle = clock.at(half);
    const auto fit = [&] {
        clock.start = middle - half * clock.period;
        double sum = 0;
        for (std::size_t bit = 0; bit < bits.size(); ++bit) {
            sum += contrast_at(contrast, clock.at(static_cast<double>(bit))) * (bits[bit] != 0 ? 1.0 : -1.0);
        }
        return sum;
    };
    for (int round = 0; round < 2; ++round) {
        climb(middle, 1.5, fit);
        climb(clock.period, 2.5 / half, fit);
    }
    return {middle - half * clock.period, clock.period};
}

std::optional<double> measure_offset_hz(std::span<const BitTones> tones, const Bits& bits, const Modem& modem,
                                        const BitClock& clock) {
    const double bit_s = clock.period / modem.sample_rate_hz();
    const BitTones turns = steady_turns(tones, bits);
    dsp::Sample sum;
    for (std::size_t tone = 0; tone < 2; ++tone) {
        // Each tone has the same say, so that a shift that is too wide does not pull the centre.
        sum += turns[tone] * dsp::phasor(-modem.tone_hz(tone) * bit_s) / (std::abs(turns[tone]) + 1e-20F);
    }
    float chance = 0;
    for (std::size_t bit = 1; bit < bits.size(); ++bit) {
        if (bits[bit] == bits[bit - 1]) chance += dsp::power(turn_into(tones, bits, bit));
    }
    if (dsp::power(turns[0]) + dsp::power(turns[1]) <= 8 * chance) return std::nullopt;
    return turns_of(sum) / bit_s;
}

PhaseTrack::Rotations PhaseTrack::undo(std::size_t slot) const {
    const double slots_on = static_cast<double>(slot) - middle_slot;
    const double mean = step + step_drift * slots_on;
    return {.step = {dsp::phasor(-mean - deviation), dsp::phasor(-mean + deviation)},
            .skew = {dsp::Sample(1), dsp::phasor(-skew - skew_drift * slots_on)}};
}

PhaseTrack fit_phase(std::span<const BitTones> tones, const Bits& bits) {
    const BitTones turns = steady_turns(tones, bits);
    PhaseTrack track{.step = (turns_of(turns[0]) + turns_of(turns[1])) / 2,
                     .deviation = (turns_of(turns[0]) - turns_of(turns[1])) / 2,
                     .middle_slot = static_cast<double>(bits.size()) / (2 * bits_per_slot)};
    search_skew(track, tones, bits);
    const auto fit = [&] { return coherent_power(track, tones, bits); };
    for (int round = 0; round < 3; ++round) {
        climb(track.step, 0.015, fit);
        climb(track.step_drift, 0.025 / track.middle_slot, fit);
        climb(track.deviation, 0.02, fit);
        climb(track.skew, 0.06, fit);
        climb(track.skew_drift, 0.1 / track.middle_slot, fit);
    }
    return track;
}

}  // namespace navwatch::dsc
