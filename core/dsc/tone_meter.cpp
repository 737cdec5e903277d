#include "core/dsc/tone_meter.hpp"

#include <algorithm>
#include <numeric>

#include "core/dsp/oscillator.hpp"

namespace navwatch::dsc {

ToneMeter::ToneMeter(std::span<const dsp::Sample> samples, const Modem& modem, double offset_hz) {
    for (std::size_t tone = 0; tone < 2; ++tone) {
        turns_per_sample_[tone] = (offset_hz + modem.tone_hz(tone)) / modem.sample_rate_hz();
        dsp::Oscillator mixer(-turns_per_sample_[tone]);
        sums_[tone].resize(samples.size() + 1);
        for (std::size_t i = 0; i < samples.size(); ++i) {
            sums_[tone][i + 1] = sums_[tone][i] + std::complex<double>(samples[i] * mixer.next());
        }
    }
}

std::complex<double> ToneMeter::sum_until(std::size_t tone, double time) const {
    const auto& sums = sums_[tone];
    if (time <= 0) return sums.front();
    const auto whole = static_cast<std::size_t>(time);
    if (whole + 1 >= sums.size()) return sums.back();
    return sums[whole] + (sums[whole + 1] - sums[whole]) * (time - static_cast<double>(whole));
}

std::vector<BitTones> ToneMeter::measure(const BitClock& clock, std::size_t count) const {
    std::vector<BitTones> bits(count);
    for (std::size_t tone = 0; tone < 2; ++tone) {
        dsp::Oscillator unmixer(turns_per_sample_[tone] * clock.period);
        const dsp::Sample first = dsp::phasor(turns_per_sample_[tone] * (clock.at(0.5) - 0.5));
        for (std::size_t bit = 0; bit < count; ++bit) {
            const double from = clock.at(static_cast<double>(bit));
            const dsp::Sample mean((sum_until(tone, from + clock.period) - sum_until(tone, from)) / clock.period);
            bits[bit][tone] = mean * first * unmixer.next();
        }
    }
    return bits;
}

std::vector<float> ToneMeter::contrast() const {
    const std::size_t count = sums_[0].size() - std::min(sums_[0].size(), samples_per_bit);
    std::vector<float> contrast(count);
    std::vector<float> power(count);
    for (std::size_t i = 0; i < count; ++i) {
        const float zero = dsp::power(dsp::Sample(sums_[0][i + samples_per_bit] - sums_[0][i]));
        const float one = dsp::power(dsp::Sample(sums_[1][i + samples_per_bit] - sums_[1][i]));
        contrast[i] = std::sqrt(one) - std::sqrt(zero);
        power[i] = one + zero;
    }
    constexpr float reach = 3 * samples_per_bit;
    const std::vector<float> nearby = sum_neighbours(power, reach);
    const float usual = std::accumulate(power.begin(), power.end(), 1e-20F) / static_cast<float>(count);
    for (std::size_t i = 0; i < count; ++i) contrast[i] /= std::sqrt(std::max(usual, nearby[i] / (2 * reach)));
    return contrast;
}

std::vector<float> sum_neighbours(std::span<const float> values, float reach) {
    const float keep = std::exp(-1 / reach);
    std::vector<float> sums(values.size());
    float before = 0;
    float after = 0;
    for (std::size_t i = 0, mirror = values.size() - 1; i < values.size(); ++i, --mirror) {
        sums[i] += before;
        sums[mirror] += after;
        before = keep * before + values[i];
        after = keep * after + values[mirror];
    }
    return sums;
}

}  // namespace navwatch::dsc
