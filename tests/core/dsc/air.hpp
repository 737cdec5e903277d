#pragma once

#include <fmt/format.h>

#include <string>
#include <vector>

#include "core/dsc/decoder.hpp"
#include "core/dsc/transmitter.hpp"
#include "core/dsp/channel_simulator.hpp"
#include "core/dsp/fsk_modulator.hpp"

/// Puts calls on a simulated air and takes them off it, for the tests and the benchmark.
namespace navwatch::dsc::test {

using Samples = std::vector<dsp::Sample>;

inline const DscContent& content_of(const Message& message) {
    return std::get<DscContent>(message.content);
}

inline std::string random_mmsi(dsp::Random& random) {
    return fmt::format("{}{:08}", 2 + random.below(6), random.below(100'000'000));
}

inline Call random_alert(dsp::Random& random) {
    return distress_alert({.mmsi = random_mmsi(random),
                           .nature = static_cast<DscNature>(100 + random.below(11)),
                           .position = DscPosition{160 * random.uniform() - 80, 360 * random.uniform() - 180},
                           .time = DscTime{static_cast<int>(random.below(24)), static_cast<int>(random.below(60))}});
}

/// An individual call with two frequencies: 21 symbols, nearly all unforeseeable.
inline Call random_call(dsp::Random& random) {
    const auto frequency = [&] { return DscChannel{.value = 100 * static_cast<int>(16'000 + random.below(250'000))}; };
    const std::string from = random_mmsi(random);
    const std::string to = random_mmsi(random);
    return individual_call(from, to, {.receive_channel = frequency(), .transmit_channel = frequency()});
}

/// Flips bits of the check character, in both copies, as a faulty sender would. The call has no expansion.
inline void spoil_check(Bits& bits, const Call& call, int flipped) {
    for (const std::size_t slots_from_end : {std::size_t{1}, 1 + repeat_delay}) {
        for (std::size_t i = 0; i < bits_per_slot; ++i) {
            bits[bits.size() - slots_from_end * bits_per_slot + i] = bit_of(check_character(call.symbols) ^ flipped, i);
        }
    }
}

inline Samples padded(Samples signal, std::size_t before, std::size_t after) {
    signal.insert(signal.begin(), before, {});
    signal.resize(signal.size() + after);
    return signal;
}

/// Syllables of a gliding pitch, whose harmonics are shaped by two formants. Its power is about 1.
inline Samples speech(double sample_rate_hz, double seconds, dsp::Random& random) {
    Samples samples;
    while (static_cast<double>(samples.size()) < seconds * sample_rate_hz) {
        Samples syllable(static_cast<std::size_t>((0.08 + 0.25 * random.uniform()) * sample_rate_hz));
        const double pitch_hz = 90 + 160 * random.uniform();
        const double glide = 0.4 * random.uniform() - 0.2;
        const std::array formants_hz{300 + 600 * random.uniform(), 1000 + 1400 * random.uniform()};
        for (int harmonic = 2; harmonic * pitch_hz < 2700; ++harmonic) {
            const double hz = harmonic * pitch_hz;
            float gain = 0;
            for (const double formant_hz : formants_hz)
                gain += 1 / static_cast<float>(1 + std::abs(hz - formant_hz) / 80);
            dsp::Oscillator tone;
            for (std::size_t i = 0; i < syllable.size(); ++i) {
                const double part = static_cast<double>(i) / static_cast<double>(syllable.size());
                if (i % 64 == 0) tone.set_frequency((hz * (1 + glide * part) - 1700) / sample_rate_hz);
                syllable[i] += gain * static_cast<float>(4 * part * (1 - part)) * tone.next();
            }
        }
        samples.insert(samples.end(), syllable.begin(), syllable.end());
    }
    return samples;
}

/// N0 for a signal of power 1.
inline double noise_for(double eb_n0_db, double baud) {
    return 1 / (baud * dsp::from_db(eb_n0_db));
}

template <typename SomeDecoder>
std::vector<Message> decode(const Samples& samples) {
    SomeDecoder decoder;
    std::vector<Message> messages;
    decoder.process(samples, messages);
    decoder.finish(messages);
    return messages;
}

}  // namespace navwatch::dsc::test
