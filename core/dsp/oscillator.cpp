#include "core/dsp/oscillator.hpp"

namespace navwatch::dsp {

void Oscillator::set_frequency(double turns_per_sample) {
    step_ = static_cast<std::uint64_t>((turns_per_sample - std::floor(turns_per_sample)) * 0x1p63) << 1;
    rotation_ = phasor(turns_per_sample);
    until_refresh_ = 0;
}

void Oscillator::refresh() {
    // Rounding in the running product stays below −100 dB over this many samples.
    until_refresh_ = 63;
    value_ = phasor(static_cast<double>(phase_) * 0x1p-64);
}

}  // namespace navwatch::dsp
