#include "core/dsc/phasing_detector.hpp"

#include <algorithm>
#include <array>

#include "core/dsp/simd.hpp"

namespace navwatch::dsc {
namespace {

constexpr std::size_t ticks_per_bit = 4;
constexpr std::size_t samples_per_tick = samples_per_bit / ticks_per_bit;
constexpr std::size_t ticks_per_step = PhasingDetector::step_samples / samples_per_tick;
static_assert(ticks_per_step % dsp::float_lanes == 0);

constexpr std::size_t centres_per_shift = 8;
constexpr float level_follow = 1.0F / (3 * ticks_per_bit);

/// The pattern reaches to the last copy of the format specifier.
constexpr int pattern_bits = 200;
constexpr std::array<double, 5> clock_errors{0, -0.004, 0.004, -0.008, 0.008};
constexpr std::size_t ticks_before = (pivot_bit + 2) * ticks_per_bit;
constexpr std::size_t ticks_after = (pattern_bits - pivot_bit + 1) * ticks_per_bit;
constexpr std::size_t history_ticks = ticks_before + ticks_after + ticks_per_step;

constexpr float noise_deviation = 0.46F;  // Of a soft bit.
constexpr float gate_significance = 2.8F;
constexpr float least_significance = 5;  // Noise gets here about once a minute, and the reader turns it down.

struct PatternBit {
    int bit;  ///< From the pivot.
    float sign;
};

constexpr auto phasing_pattern = [] {
    std::array<PatternBit, phasing_slots.size() * bits_per_slot> pattern{};
    std::size_t count = 0;
    for (std::size_t slot = 0; slot < format_slots.back(); ++slot) {
        for (const PhasingSlot& phasing : phasing_slots) {
            for (std::size_t i = 0; phasing.slot == slot && i < bits_per_slot; ++i) {
                pattern[count++] = {static_cast<int>(slot * bits_per_slot + i) - pivot_bit,
                                    bit_of(phasing.symbol, i) != 0 ? 1.0F : -1.0F};
            }
        }
    }
    return pattern;
}();

using LaneValues = std::array<float, dsp::float_lanes>;

/// Pearson's correlation of soft bits with signs, at eight places at once. It ignores the bias that a carrier or a tilt
/// gives the bits.
struct Correlation {
    float count = 0;
    float signs = 0;
    dsp::Floats sum{};
    dsp::Floats squares{};
    dsp::Floats products{};

    /// `soft_bits` is a sum of this many copies, whose squares are added apart.
    [[gnu::always_inline]] void add(const dsp::Floats& soft_bits, float sign, float copies) {
        count += copies;
        signs += sign * copies;
        sum += soft_bits;
        products += sign * soft_bits;
    }

    /// Keeps the square of the significance in `highest` if the correlation is positive, and else in `lowest`, negated.
    [[gnu::always_inline]] void rate(dsp::Floats& lowest, dsp::Floats& highest) const {
        const dsp::Floats spread = (squares - sum * sum / count) * (1 - signs * signs / (count * count));
        const dsp::Floats covariance = products - signs / count * sum;
        const dsp::Floats square =
            covariance * dsp::highest_of(covariance, -covariance) / dsp::highest_of(spread, dsp::Floats{} + 1);
        lowest = -dsp::highest_of(-lowest, -square);
        highest = dsp::highest_of(highest, square);
    }
};

/// For each clock error, how many ticks each bit lies from the pivot.
constexpr auto ticks_from_pivot = [] {
    std::array<std::array<int, pattern_bits>, clock_errors.size()> ticks{};
    for (std::size_t clock = 0; clock < clock_errors.size(); ++clock) {
        for (int bit = 0; bit < pattern_bits; ++bit) {
            const double exact = (bit - pivot_bit) * (1 + clock_errors[clock]) * ticks_per_bit;
            ticks[clock][bit] = static_cast<int>(exact + (exact < 0 ? -0.5 : 0.5));
        }
    }
    return ticks;
}();

/// The best match over the clock errors and the format specifiers, negative for a mirrored signal.
NAVWATCH_SIMD_CLONES
LaneValues match_pattern(const float* pivot, std::ptrdiff_t tick_stride) {
    dsp::Floats lowest{};
    dsp::Floats highest{};
    for (const auto& ticks : ticks_from_pivot) {
        Correlation phasing;
        for (const PatternBit& known : phasing_pattern) {
            const dsp::Floats soft_bits = dsp::load(pivot + ticks[pivot_bit + known.bit] * tick_stride);
            phasing.add(soft_bits, known.sign, 1);
            phasing.squares += soft_bits * soft_bits;
        }
        std::array<dsp::Floats, bits_per_slot> format_bits{};
        for (const std::size_t slot : format_slots) {
            for (std::size_t i = 0; i < bits_per_slot; ++i) {
                const dsp::Floats soft_bits = dsp::load(pivot + ticks[slot * bits_per_slot + i] * tick_stride);
                format_bits[i] += soft_bits;
                phasing.squares += soft_bits * soft_bits;
            }
        }
        for (const int format : format_symbols) {
            Correlation whole = phasing;
            for (std::size_t i = 0; i < bits_per_slot; ++i) {
                whole.add(format_bits[i], bit_of(format, i) != 0 ? 1.0F : -1.0F, format_slots.size());
            }
            whole.rate(lowest, highest);
        }
    }
    LaneValues best{};
    for (std::size_t lane = 0; lane < dsp::float_lanes; ++lane) {
        best[lane] = highest[lane] >= -lowest[lane] ? std::sqrt(highest[lane]) : -std::sqrt(-lowest[lane]);
    }
    return best;
}

/// A cheap first look at eight places at once: does either part of the phasing match? The later part is short, so that
/// it survives a clipped start or a clock error.
NAVWATCH_SIMD_CLONES
bool passes_gate(const float* pivot, std::ptrdiff_t bit_stride) {
    const std::span<const PatternBit> pattern = phasing_pattern;
    constexpr std::size_t early_bits = 9 * bits_per_slot;
    for (const auto part : {pattern.first(early_bits), pattern.subspan(early_bits)}) {
        dsp::Floats even{};
        dsp::Floats odd{};
        for (std::size_t i = 0; i < part.size(); i += 2) {
            even += dsp::load(pivot + part[i].bit * bit_stride) * part[i].sign;
            odd += dsp::load(pivot + part[i + 1].bit * bit_stride) * part[i + 1].sign;
        }
        const float limit = gate_significance * noise_deviation * std::sqrt(static_cast<float>(part.size()));
        for (std::size_t lane = 0; lane < dsp::float_lanes; ++lane) {
            if (std::abs(even[lane] + odd[lane]) > limit) return true;
        }
    }
    return false;
}

NAVWATCH_SIMD_CLONES
void filter_bank(std::span<const dsp::Sample> window, const float* real_taps, const float* imag_taps,
                 std::span<float> magnitudes) {
    for (std::size_t tone = 0; tone < magnitudes.size(); tone += dsp::float_lanes) {
        dsp::Floats real{};
        dsp::Floats imag{};
        for (std::size_t i = 0; i < window.size(); ++i) {
            const dsp::Floats tap_real = dsp::load(real_taps + i * magnitudes.size() + tone);
            const dsp::Floats tap_imag = dsp::load(imag_taps + i * magnitudes.size() + tone);
            real += tap_real * window[i].real() - tap_imag * window[i].imag();
            imag += tap_real * window[i].imag() + tap_imag * window[i].real();
        }
        dsp::store(&magnitudes[tone], real * real + imag * imag);
    }
    for (float& magnitude : magnitudes) magnitude = std::sqrt(magnitude);
}

}  // namespace

PhasingDetector::PhasingDetector(const Modem& modem)
    : spacing_hz_(modem.shift_hz / centres_per_shift),
      centres_(2 * static_cast<std::size_t>(std::ceil(modem.pull_in_hz / spacing_hz_ - 0.5)) + 1),
      tones_((centres_ + centres_per_shift + dsp::float_lanes - 1) / dsp::float_lanes * dsp::float_lanes),
      window_length_(samples_per_bit * 3 / 2),
      window_(window_length_),
      magnitude_(tones_),
      level_(centres_),
      soft_bits_(history_ticks * centres_),
      levels_(soft_bits_),
      first_tick_(-static_cast<std::int64_t>(history_ticks)) {
    // A Hann window of a bit and a half lets in as much noise as the matched filter, and far less of a neighbour.
    const double lowest_hz = -spacing_hz_ * static_cast<double>(centres_ - 1 + centres_per_shift) / 2;
    for (std::size_t i = 0; i < window_length_; ++i) {
        const double time = static_cast<double>(i) + 0.5;
        const float weight = 1 - dsp::phasor(time / static_cast<double>(window_length_)).real();
        for (std::size_t tone = 0; tone < tones_; ++tone) {
            const double hz = lowest_hz + spacing_hz_ * static_cast<double>(tone);
            const dsp::Sample tap = weight * dsp::phasor(-time * hz / modem.sample_rate_hz());
            real_taps_.push_back(tap.real());
            imag_taps_.push_back(tap.imag());
        }
    }
}

void PhasingDetector::measure_tick(const dsp::Sample* window) {
    filter_bank({window, window_length_}, real_taps_.data(), imag_taps_.data(), magnitude_);
    const std::size_t row = soft_bits_.size();
    soft_bits_.resize(row + centres_);
    levels_.resize(row + centres_);
    constexpr float silence = 1e-30F;
    for (std::size_t centre = 0; centre < centres_; ++centre) {
        const float one = magnitude_[centre];
        const float zero = magnitude_[centre + centres_per_shift];
        const float power = one * one + zero * zero + silence;
        level_[centre] += level_follow * (power - level_[centre]);
        levels_[row + centre] = std::sqrt(std::max(level_[centre], power / 2));
        soft_bits_[row + centre] = (one - zero) / levels_[row + centre];
    }
}

Sighting PhasingDetector::sighting_at(std::size_t index, float match) const {
    const auto row_stride = static_cast<std::ptrdiff_t>(centres_);
    float strength = 0;
    for (const PatternBit& known : phasing_pattern) {
        const std::ptrdiff_t at = known.bit * static_cast<int>(ticks_per_bit) * row_stride;
        strength += known.sign * (&soft_bits_[index])[at] * (&levels_[index])[at];
    }
    const std::int64_t tick = first_tick_ + static_cast<std::int64_t>(index / centres_);
    const std::int64_t window_end = (tick + 1) * static_cast<std::int64_t>(samples_per_tick);
    const auto lead = static_cast<std::int64_t>((window_length_ + samples_per_bit) / 2 + pivot_bit * samples_per_bit);
    const double centre = static_cast<double>(index % centres_) - static_cast<double>(centres_ - 1) / 2;
    return {.start = window_end - lead,
            .offset_hz = centre * spacing_hz_,
            .mirrored = match < 0,
            .significance = std::abs(match),
            .strength = strength * match};
}

void PhasingDetector::step(std::span<const dsp::Sample> samples, std::vector<Sighting>& sightings) {
    if (soft_bits_.size() >= 2 * history_ticks * centres_) {
        const auto stale = static_cast<std::ptrdiff_t>(history_ticks * centres_);
        soft_bits_.erase(soft_bits_.begin(), soft_bits_.begin() + stale);
        levels_.erase(levels_.begin(), levels_.begin() + stale);
        first_tick_ += history_ticks;
    }
    window_.insert(window_.end(), samples.begin(), samples.end());
    for (std::size_t tick = 1; tick <= ticks_per_step; ++tick) measure_tick(&window_[tick * samples_per_tick]);
    window_.erase(window_.begin(), window_.begin() + step_samples);

    const std::size_t end = soft_bits_.size() - ticks_after * centres_;
    for (std::size_t index = end - ticks_per_step * centres_; index < end; index += dsp::float_lanes) {
        if (!passes_gate(&soft_bits_[index], static_cast<std::ptrdiff_t>(ticks_per_bit * centres_))) continue;
        const LaneValues matches = match_pattern(&soft_bits_[index], static_cast<std::ptrdiff_t>(centres_));
        for (std::size_t lane = 0; lane < dsp::float_lanes; ++lane) {
            if (std::abs(matches[lane]) < least_significance) continue;
            sightings.push_back(sighting_at(index + lane, matches[lane]));
        }
    }
}

}  // namespace navwatch::dsc
