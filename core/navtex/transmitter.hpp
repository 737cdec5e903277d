#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/dsp/fsk_modulator.hpp"
#include "core/navtex/alphabet.hpp"

namespace navwatch::navtex {

/// One message on the air.
struct Broadcast {
    std::string id;         ///< Station, subject and serial number: "EA39".
    std::string text;       ///< UTF-8, without ZCZC and NNNN. Small letters are sent as capitals.
    double phasing_s = 10;  ///< Before the message.
    double closing_s = 2;   ///< The end-of-emission signal after it; 0 where another message follows.
};

/// What a perfect receiver prints: "ZCZC EA39\n…\nNNNN".
std::string framed_text(const Broadcast& broadcast);

/// Any text, with the shifts it needs. Throws std::invalid_argument, naming a character that cannot be sent.
std::vector<Symbol> to_symbols(std::string_view text);

/// From the phasing to the closing. Throws std::invalid_argument for a bad identifier, character or duration.
std::vector<Symbol> to_symbols(const Broadcast& broadcast);

/// Each symbol and its repeat, one bit a byte.
std::vector<std::uint8_t> to_bits(std::span<const Symbol> symbols);
std::vector<std::uint8_t> to_bits(const Broadcast& broadcast);

class Transmitter : public dsp::FskModulator {
public:
    Transmitter(const Broadcast& broadcast, double sample_rate_hz);
};

}  // namespace navwatch::navtex
