#pragma once

#include <array>
#include <complex>
#include <span>
#include <vector>

#include "core/dsc/modem.hpp"
#include "core/dsp/sample.hpp"

namespace navwatch::dsc {

/// The complex amplitudes of the tones for 0 and 1, at the middle of one bit.
using BitTones = std::array<dsp::Sample, 2>;

/// Where the bits lie, in samples.
struct BitClock {
    double start = 0;
    double period = samples_per_bit;

    [[nodiscard]] double at(double bit) const { return start + bit * period; }
};

/// The two matched filters, as running sums, so that they can be read at any time for next to nothing.
class ToneMeter {
public:
    ToneMeter(std::span<const dsp::Sample> samples, const Modem& modem, double offset_hz);

    /// The first `count` bits. Outside the samples there is silence.
    [[nodiscard]] std::vector<BitTones> measure(const BitClock& clock, std::size_t count) const;

    /// For a bit that starts at each sample: how much stronger its 1 is than its 0. Loud bursts are scaled down.
    [[nodiscard]] std::vector<float> contrast() const;

private:
    [[nodiscard]] std::complex<double> sum_until(std::size_t tone, double time) const;

    std::array<double, 2> turns_per_sample_{};
    std::array<std::vector<std::complex<double>>, 2> sums_;
};

/// Sums each value's neighbours on both sides, without the value itself. The weights fall to 1/e at `reach`.
std::vector<float> sum_neighbours(std::span<const float> values, float reach);

}  // namespace navwatch::dsc
