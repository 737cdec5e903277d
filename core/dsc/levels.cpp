#include "core/dsc/levels.hpp"

#include <algorithm>
#include <limits>
#include <numbers>
#include <numeric>

namespace navwatch::dsc {
namespace {

/// No signal fits its model better than this, so no bit is trusted further.
constexpr float greatest_snr = 100;
constexpr float faintest_power = 1e-12F;  // The call's mean power is about 1.

/// How many bits a level is averaged over: from a steady signal to a squelch that chatters.
constexpr std::array<float, 4> fading_reaches{1000, 30, 8, 3};

/// What is left in the other tone's filter once the leak from the tone sent is taken out: noise alone.
class NoiseProbe {
public:
    explicit NoiseProbe(const Modem& modem) {
        const double angle = std::numbers::pi * modem.shift_hz / modem.baud;
        leak_ = static_cast<float>(std::sin(angle) / (samples_per_bit * std::sin(angle / samples_per_bit)));
        gain_ = (1 - leak_ * leak_) * static_cast<float>(modem.probed_noise_share);
    }

    [[nodiscard]] float operator()(const BitTones& tones, std::size_t sent) const {
        return dsp::power(tones[1 - sent] - leak_ * tones[sent]) / gain_;
    }

private:
    float leak_;
    float gain_;
};

/// The mean of noise powers, unmoved by bursts.
float typical_noise(std::vector<float> powers) {
    if (powers.empty()) return faintest_power;
    const auto middle = powers.begin() + static_cast<std::ptrdiff_t>(powers.size() / 2);
    std::nth_element(powers.begin(), middle, powers.end());
    const float limit = 8 * *middle;
    float sum = 0;
    for (const float power : powers) sum += std::min(power, limit);
    return std::max(faintest_power, sum / static_cast<float>(powers.size()));
}

/// The call's own noise, or more where a bit lies in a burst.
std::vector<float> noise_of_bits(std::span<const BitTones> tones, const Bits& bits, const Modem& modem) {
    const NoiseProbe probe(modem);
    std::vector<float> powers;
    float signal = 0;
    for (std::size_t bit = 0; bit < bits.size(); ++bit) {
        const float power = dsp::power(tones[bit][bits[bit]]);
        signal += power / static_cast<float>(bits.size());
        if (power > 1e-4F) powers.push_back(probe(tones[bit], bits[bit]));  // Silence tells nothing of the noise.
    }
    const float usual = std::max(typical_noise(std::move(powers)), signal / greatest_snr);

    std::vector<float> noise(tones.size());
    for (std::size_t bit = 0; bit < tones.size(); ++bit) {
        noise[bit] = std::min(probe(tones[bit], 0), probe(tones[bit], 1));
    }
    constexpr float reach = 3;
    constexpr float own_weight = 2;
    constexpr float discount = 0.7F;  // So that ordinary noise seldom counts as a burst.
    const std::vector<float> nearby = sum_neighbours(noise, reach);
    for (std::size_t bit = 0; bit < tones.size(); ++bit) {
        noise[bit] = std::max(usual, discount * (own_weight * noise[bit] + nearby[bit]) / (own_weight + 2 * reach));
    }
    return noise;
}

/// Each bit's level comes from its neighbours only, so that a wrong guess at a bit cannot confirm itself.
WeightedBits weigh_with_reach(std::span<const BitTones> tones, const Bits& bits, std::span<const float> noise,
                              float reach) {
    std::array<std::vector<float>, 2> power;
    std::array<std::vector<float>, 2> weight;
    for (std::size_t tone = 0; tone < 2; ++tone) {
        power[tone].resize(tones.size());
        weight[tone].resize(tones.size());
        for (std::size_t bit = 0; bit < tones.size(); ++bit) {
            const bool known = bit < bits.size();
            if (known ? bits[bit] != tone : dsp::power(tones[bit][tone]) < dsp::power(tones[bit][1 - tone])) continue;
            weight[tone][bit] = (known ? 1 : 0.01F) / noise[bit];
            power[tone][bit] = weight[tone][bit] * (dsp::power(tones[bit][tone]) - noise[bit]);
        }
        power[tone] = sum_neighbours(power[tone], reach);
        weight[tone] = sum_neighbours(weight[tone], reach);
    }
    const float borrowed = 0.5F / reach;  // From the other tone, which steadies a short average.
    WeightedBits weighted{.tones = {tones.begin(), tones.end()}};
    weighted.snr.resize(tones.size());
    for (std::size_t bit = 0; bit < tones.size(); ++bit) {
        for (std::size_t tone = 0; tone < 2; ++tone) {
            const float level = std::max(0.0F, power[tone][bit] + borrowed * power[1 - tone][bit]) /
                                (weight[tone][bit] + borrowed * weight[1 - tone][bit]);
            weighted.tones[bit][tone] *= 2 * std::sqrt(level) / noise[bit];
            weighted.snr[bit][tone] = level / noise[bit];
        }
    }
    return weighted;
}

double log_likelihood_of(const WeightedBits& weighted, std::size_t count) {
    double sum = 0;
    for (std::size_t bit = 0; bit < count; ++bit) {
        const auto of = [&](std::size_t tone) {
            return log_bessel_i0(std::sqrt(dsp::power(weighted.tones[bit][tone]))) - weighted.snr[bit][tone];
        };
        const float zero = of(0);
        const float one = of(1);
        sum += std::max(zero, one) + std::log1p(std::exp(-std::abs(zero - one)));
    }
    return sum;
}

}  // namespace

WeightedBits weigh_bits(std::span<const BitTones> tones, const Bits& bits, const Modem& modem) {
    const std::vector<float> noise = noise_of_bits(tones, bits, modem);
    WeightedBits best;
    double best_fit = 0;
    for (const float reach : fading_reaches) {
        WeightedBits weighted = weigh_with_reach(tones, bits, noise, reach);
        const double fit = log_likelihood_of(weighted, bits.size());
        if (!best.tones.empty() && fit <= best_fit) continue;
        best = std::move(weighted);
        best_fit = fit;
    }
    return best;
}

SignalLevels measure_levels(std::span<const BitTones> tones, const Bits& bits, const Modem& modem) {
    const NoiseProbe probe(modem);
    std::vector<float> noise;
    std::array<double, 2> sums{};
    std::array<double, 2> counts{};
    for (std::size_t bit = 1; bit + 1 < bits.size(); ++bit) {
        // Next to a change of tone, the filters' ringing would pass for noise.
        const float power = dsp::power(tones[bit][bits[bit]]);
        if (bits[bit - 1] != bits[bit] || bits[bit + 1] != bits[bit] || power < faintest_power) continue;
        noise.push_back(probe(tones[bit], bits[bit]));
        sums[bits[bit]] += power;
        counts[bits[bit]] += 1;
    }
    SignalLevels levels{.noise_power = typical_noise(std::move(noise))};
    for (std::size_t tone = 0; tone < 2; ++tone) {
        const double mean = sums[tone] / std::max(1.0, counts[tone]);
        levels.tone_power[tone] = std::max(mean - levels.noise_power, levels.noise_power / 100);
    }
    return levels;
}

float log_bessel_i0(float x) {
    if (x > 4) return x + 0.143F / x - 0.5F * std::log(static_cast<float>(dsp::two_pi) * x);
    const float q = x * x / 4;
    return std::log(1 + q * (1 + q * (1.0F / 4 + q * (1.0F / 36 + q * (1.0F / 576 + q * (1.0F / 12800))))));
}

}  // namespace navwatch::dsc
