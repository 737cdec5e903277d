#include "core/dsp/oscillator.hpp"

#include <algorithm>
#include <utility>

namespace navwatch::dsp {
namespace {

Sample phasor_at(std::uint64_t phase) {
    return phasor(static_cast<double>(phase) * 0x1p-64);
}

/// Written out, as some compilers' complex product stops to look for infinities.
Sample turned(Sample x, Sample by) {
    return {x.real() * by.real() - x.imag() * by.imag(), x.real() * by.imag() + x.imag() * by.real()};
}

}  // namespace

void Oscillator::set_frequency(double turns_per_sample) {
    phase_ += std::exchange(used_, 0) * step_;
    step_ = static_cast<std::uint64_t>((turns_per_sample - std::floor(turns_per_sample)) * 0x1p63) << 1;
    rotation_ = phasor_at(step_);
    batch_rotation_ = phasor_at(batch * step_);
    refresh();
}

void Oscillator::refresh() {
    // Rounding in the running products stays below −100 dB over this many batches.
    until_refresh_ = 32;
    values_[0] = phasor_at(phase_);
    for (std::size_t i = 1; i < batch; ++i) values_[i] = turned(values_[i - 1], rotation_);
}

void Oscillator::advance() {
    phase_ += std::exchange(used_, 0) * step_;
    const Sample rotation = batch_rotation_;
    for (Sample& value : values_) value = turned(value, rotation);
    if (--until_refresh_ == 0) refresh();
}

void Oscillator::mix(std::span<Sample> samples) {
    while (!samples.empty()) {
        if (used_ == batch) advance();
        const std::size_t count = std::min(samples.size(), batch - used_);
        for (std::size_t i = 0; i < count; ++i) samples[i] = turned(samples[i], values_[used_ + i]);
        used_ += count;
        samples = samples.subspan(count);
    }
}

}  // namespace navwatch::dsp
