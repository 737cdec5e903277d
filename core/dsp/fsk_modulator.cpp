#include "core/dsp/fsk_modulator.hpp"

#include <utility>

namespace navwatch::dsp {

FskModulator::FskModulator(const Config& config, std::vector<std::uint8_t> bits)
    : config_(config), bits_(std::move(bits)), random_(config.phase_break_seed.value_or(0)) {}

double FskModulator::turns_per_bit() const {
    return (bits_[bit_] != 0 ? 0.5 : -0.5) * config_.shift_hz / config_.baud;
}

std::size_t FskModulator::read(std::span<Sample> out) {
    for (std::size_t count = 0; count < out.size(); ++count, ++sample_) {
        const double time_bits = static_cast<double>(sample_) * config_.baud / config_.sample_rate_hz;
        const auto due = static_cast<std::size_t>(time_bits);
        if (due >= bits_.size()) return count;
        for (; bit_ < due; ++bit_) {
            bit_start_turns_ += turns_per_bit();
            if (config_.phase_break_seed && bits_[bit_ + 1] != bits_[bit_]) bit_start_turns_ = random_.uniform();
        }
        out[count] = phasor(bit_start_turns_ + (time_bits - static_cast<double>(bit_)) * turns_per_bit());
    }
    return out.size();
}

}  // namespace navwatch::dsp
