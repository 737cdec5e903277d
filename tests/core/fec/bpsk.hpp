#pragma once

#include "core/dsp/random.hpp"
#include "core/fec/bits.hpp"

namespace navwatch::fec::bpsk {

inline Bits random_bits(std::size_t count, dsp::Random& random) {
    Bits bits(count);
    for (std::uint8_t& bit : bits) bit = random.below(2);
    return bits;
}

/// The soft bits of a word after white noise, at this Es/N0.
inline SoftBits received(const Bits& word, double es_n0_db, dsp::Random& random) {
    const double snr = dsp::from_db(es_n0_db);
    SoftBits soft;
    for (const std::uint8_t bit : word) {
        soft.push_back(static_cast<float>(4 * snr * ((bit != 0 ? -1 : 1) + random.gaussian().real() / std::sqrt(snr))));
    }
    return soft;
}

}  // namespace navwatch::fec::bpsk
