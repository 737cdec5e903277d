#pragma once

#include <bit>
#include <functional>

#include "tests/core/navtex/scene.hpp"

/// Signals that are not NAVTEX, each of power 1 or so, at the channel's rate.
namespace navwatch::navtex::scene {

/// Keys what `more` appends, near the channel's centre and either way up.
inline Samples keyed_traffic(double duration_s, Keying keying, dsp::Random& random,
                             const std::function<void(Bits&)>& more) {
    Bits bits;
    while (static_cast<double>(bits.size()) < duration_s * keying.baud) more(bits);
    keying.offset_hz = 100 * random.uniform() - 50;
    if (random.below(2) == 1) keying.shift_hz = -keying.shift_hz;
    return key(bits, keying);
}

inline void append_bits(Bits& bits, std::uint32_t word, int count) {
    for (int i = 0; i < count; ++i) bits.push_back((word >> i) & 1);
}

inline Samples random_keying(double duration_s, const Keying& keying, dsp::Random& random) {
    return keyed_traffic(duration_s, keying, random, [&](Bits& bits) { append_bits(bits, random.below(2), 1); });
}

/// Dots, then ten-bit symbols that are each repeated five places later. Many are alike, as in real calls.
inline Samples dsc_like(double duration_s, dsp::Random& random) {
    return keyed_traffic(duration_s, {}, random, [&](Bits& bits) {
        for (int i = 0; i < 100; ++i) append_bits(bits, 1, 2);
        std::vector<std::uint32_t> symbols(6, 125);
        while (symbols.size() < 32) symbols.insert(symbols.end(), 1 + random.below(3), random.below(128));
        for (std::size_t i = 0; i < 2 * symbols.size(); ++i) {
            const std::size_t turn = i / 2;
            const std::uint32_t value = i % 2 == 0 ? symbols[turn] : turn < 8 ? 111 - turn : symbols[turn - 2];
            append_bits(bits, value, 7);
            for (int bit = 2; bit >= 0; --bit) append_bits(bits, (7 - std::popcount(value)) >> bit, 1);
        }
    });
}

/// Text and RYRY, keyed in half bits for the sake of the stop bit and a half.
inline Samples rtty(double duration_s, double rtty_baud, dsp::Random& random) {
    int sent = 0;
    return keyed_traffic(duration_s, {.baud = 2 * rtty_baud}, random, [&](Bits& bits) {
        const std::uint32_t code = ++sent % 100 < 50 ? random.below(32) : 0x15U >> (sent % 2);
        for (int bit = 0; bit < 6; ++bit) append_bits(bits, 3 * ((code << 1 >> bit) & 1), 2);
        append_bits(bits, 7, 3);
    });
}

/// SITOR-A: the same codes in bursts of three, each burst sent twice.
inline Samples sitor_arq(double duration_s, dsp::Random& random) {
    constexpr int cycle_bits = 45;
    Samples samples = keyed_traffic(duration_s, {}, random, [&](Bits& bits) {
        Bits cycle;
        for (int i = 0; i < 3; ++i) append_bits(cycle, codes[random.below(symbol::count)], bits_per_code);
        cycle.resize(cycle_bits);
        for (int i = 0; i < 2; ++i) bits.insert(bits.end(), cycle.begin(), cycle.end());
    });
    for (std::size_t n = 0; n < samples.size(); ++n) {
        const auto bit = static_cast<std::size_t>(static_cast<double>(n) * baud / channel_rate_hz);
        if (bit % cycle_bits >= 3 * bits_per_code) samples[n] = {};
    }
    return samples;
}

/// Tones `spacing_hz` apart about the centre, which `retune` may change every `hold_s`.
inline Samples comb(double duration_s, double hold_s, int count, const std::function<void(double&, Samples&)>& retune) {
    Samples samples = silence(duration_s);
    Samples amplitudes(count, 1);
    double spacing_hz = shift_hz;
    double turns = 0;
    for (std::size_t n = 0; n < samples.size(); ++n) {
        if (n % static_cast<std::size_t>(hold_s * channel_rate_hz) == 0) retune(spacing_hz, amplitudes);
        turns += spacing_hz / channel_rate_hz;
        const dsp::Sample step = dsp::phasor(turns);
        for (const dsp::Sample amplitude : amplitudes) samples[n] = samples[n] * step + amplitude;
        samples[n] *= dsp::phasor(-turns * (count - 1) / 2);
    }
    return samples;
}

/// Harmonics of a pitch that wanders about 170 Hz, in syllables.
inline Samples voice_like(double duration_s, dsp::Random& random) {
    return comb(duration_s, 0.07, 8, [&](double& pitch_hz, Samples& harmonics) {
        pitch_hz += 0.1 * (shift_hz - pitch_hz) + 20 * (random.uniform() - 0.5);
        const float loudness = random.below(4) == 0 ? 0 : 1;
        for (dsp::Sample& harmonic : harmonics) harmonic = loudness * dsp::power(random.gaussian());
    });
}

inline Samples ofdm_like(double duration_s, dsp::Random& random) {
    return comb(duration_s, 0.0267, 48, [&](double& spacing_hz, Samples& carriers) {
        spacing_hz = 125 / 3.0;
        for (dsp::Sample& carrier : carriers) carrier = 0.4F * dsp::phasor(random.below(4) / 4.0);
    });
}

struct Impostor {
    std::string name;
    std::function<Samples(double duration_s, dsp::Random&)> make;
};

inline std::vector<Impostor> impostors() {
    using dsp::Random;
    const auto steady = [](double&, Samples&) {};
    return {
        {"noise", [](double s, Random&) { return silence(s); }},
        {"a carrier", [=](double s, Random&) { return comb(s, s, 1, steady); }},
        {"two carriers", [=](double s, Random&) { return comb(s, s, 2, steady); }},
        {"random FSK", [](double s, Random& random) { return random_keying(s, {}, random); }},
        {"DSC", dsc_like},
        {"RTTY 45 Bd", [](double s, Random& random) { return rtty(s, 45.45, random); }},
        {"RTTY 50 Bd", [](double s, Random& random) { return rtty(s, 50, random); }},
        {"RTTY 100 Bd", [](double s, Random& random) { return rtty(s, 100, random); }},
        {"SITOR-A", sitor_arq},
        {"a voice", voice_like},
        {"OFDM", ofdm_like},
    };
}

/// Feeds the decoder, and counts how often it starts to say that it is receiving.
inline int count_locks(Decoder& decoder, const Samples& samples, std::vector<Message>& messages) {
    constexpr std::size_t block = 300;
    int locks = 0;
    bool was_receiving = false;
    for (std::size_t at = 0; at < samples.size(); at += block) {
        decoder.process(std::span(samples).subspan(at, std::min(block, samples.size() - at)), messages);
        const bool is_receiving = decoder.status().state == ChannelState::receiving;
        locks += is_receiving && !was_receiving ? 1 : 0;
        was_receiving = is_receiving;
    }
    return locks;
}

}  // namespace navwatch::navtex::scene
