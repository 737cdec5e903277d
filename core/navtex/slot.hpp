#pragma once

#include <array>
#include <span>

#include "core/dsp/sample.hpp"
#include "core/navtex/alphabet.hpp"

namespace navwatch::navtex {

/// Where a code is thought to lie in some samples at the history's rate.
struct Placement {
    double start = 0;  ///< In samples, each of which lasts from its index to the next.
    double samples_per_bit = 0;
    double offset_hz = 0;
    double mark_above_space_hz = 0;
};

/// One copy of one character: the complex amplitude of both tones in each of its bits.
struct Slot {
    std::array<dsp::Sample, bits_per_code> mark;
    std::array<dsp::Sample, bits_per_code> space;
    /// With continuous phase, a tone comes back turned by this for each bit that was spent on the other one.
    dsp::Sample twist;

    /// The bits must lie within the samples.
    Slot(std::span<const dsp::Sample> samples, const Placement& placement);

    /// The mean power a bit of the weaker tone, and of the stronger.
    [[nodiscard]] std::pair<float, float> weaker_and_stronger_power() const;
};

/// A tone's power in one bit.
struct Levels {
    float signal = 0;
    float noise = 0;
};

/// Which of a code's bits share one amplitude and phase.
enum class Coherence {
    code,  ///< All: the transmitter's phase is continuous.
    tone,  ///< Those of a tone: as before, but the two tones arrive by different paths.
    run,   ///< Neighbours of a tone: the phase breaks whenever the tone changes.
};

enum class Amplitude { steady, fading };

/// What transmitter and path may have done to the signal.
struct SignalModel {
    Coherence coherence;
    Amplitude amplitude;
};

/// Weighs what a slot may hold against noise alone. Results are logs of likelihood ratios.
class SlotScorer {
public:
    explicit SlotScorer(const Levels& levels);

    [[nodiscard]] float score(const Slot& slot, Symbol symbol, SignalModel model) const;

    /// For keying of any seven bits: some other signal, or this one out of frame.
    [[nodiscard]] float score_any_bits(const Slot& slot, Amplitude amplitude) const;

private:
    [[nodiscard]] float score_group(dsp::Sample sum, std::size_t bits, Amplitude amplitude) const;

    float per_noise_;
    float snr_;
    std::array<float, bits_per_code + 1> fading_gain_{};  ///< By the number of bits in a group.
    std::array<float, bits_per_code + 1> fading_cost_{};
};

}  // namespace navwatch::navtex
