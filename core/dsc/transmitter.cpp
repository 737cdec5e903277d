#include "core/dsc/transmitter.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "core/dsc/modem.hpp"
#include "core/dsp/fsk_modulator.hpp"
#include "core/dsp/oscillator.hpp"

namespace navwatch::dsc {
namespace {

dsp::FskModulator::Config keying(const Modem& modem, double sample_rate_hz) {
    return {.sample_rate_hz = sample_rate_hz, .baud = modem.baud, .shift_hz = -modem.shift_hz};
}

/// FM with a pre-emphasis of 6 dB an octave is phase modulation (§ 1.3.2).
class PhaseModulator : public dsp::Transmitter {
public:
    PhaseModulator(Bits bits, double sample_rate_hz)
        : tones_(keying(vhf_modem, sample_rate_hz), std::move(bits)), subcarrier_(vhf_subcarrier_hz / sample_rate_hz) {}

    [[nodiscard]] double sample_rate_hz() const override { return tones_.sample_rate_hz(); }

    std::size_t read(std::span<dsp::Sample> out) override {
        const std::size_t count = tones_.read(out);
        for (dsp::Sample& sample : out.first(count)) {
            sample = dsp::phasor(vhf_modulation_index * (sample * subcarrier_.next()).imag() / dsp::two_pi);
        }
        return count;
    }

private:
    dsp::FskModulator tones_;
    dsp::Oscillator subcarrier_;
};

/// § 3.4: the long pattern gives a ship's scanning receiver time to stop. Coast stations do not scan.
std::size_t dot_bits_for(const Call& call, Medium medium) {
    if (medium != Medium::hf) return short_dot_bits;
    const DscContent content = parse_dsc(call.symbols, true);
    if (!content.to || content.category == DscCategory::automatic_connection) return long_dot_bits;
    const bool awaited = content.end == DscEnd::acknowledgement && content.format != DscFormat::group;
    return awaited || content.to->starts_with("00") ? short_dot_bits : long_dot_bits;
}

}  // namespace

Bits to_bits(const Call& call, std::size_t dot_bits) {
    if (call.symbols.empty()) throw std::invalid_argument("A DSC call needs at least one symbol.");
    const Symbols slots = to_slots(call.symbols, call.expansion);
    if (std::any_of(slots.begin(), slots.end(), [](int symbol) { return symbol < 0 || symbol >= symbol_count; })) {
        throw std::invalid_argument("A DSC symbol is a number from 0 to 127.");
    }
    Bits bits = slots_to_bits(slots);
    bits.insert(bits.begin(), dot_bits, 0);
    for (std::size_t i = 0; i < dot_bits; i += 2) bits[i] = 1;
    return bits;
}

std::unique_ptr<dsp::Transmitter> make_transmitter(Bits bits, Medium medium, double sample_rate_hz) {
    if (medium == Medium::vhf_fm) return std::make_unique<PhaseModulator>(std::move(bits), sample_rate_hz);
    const Modem& modem = medium == Medium::hf ? hf_modem : vhf_modem;
    return std::make_unique<dsp::FskModulator>(keying(modem, sample_rate_hz), std::move(bits));
}

std::unique_ptr<dsp::Transmitter> make_transmitter(const Call& call, Medium medium, double sample_rate_hz) {
    return make_transmitter(to_bits(call, dot_bits_for(call, medium)), medium, sample_rate_hz);
}

}  // namespace navwatch::dsc
