#include "core/navtex/transmitter.hpp"

#include <fmt/format.h>

#include <cmath>
#include <optional>
#include <stdexcept>

#include "core/message/navtex.hpp"

namespace navwatch::navtex {
namespace {

constexpr double longest_idle_s = 3600;

/// Takes one character off the front. What is not one or two bytes of UTF-8 becomes U+FFFD.
char32_t take_character(std::string_view& text) {
    const auto byte = [&](std::size_t at) -> char32_t { return static_cast<unsigned char>(text[at]); };
    std::size_t length = 1;
    while (byte(0) >= 0xC0 && length < text.size() && (byte(length) & 0xC0) == 0x80) ++length;
    char32_t character = byte(0) < 0x80 ? byte(0) : U'\uFFFD';
    if (length == 2 && byte(0) >= 0xC2 && byte(0) < 0xE0) character = (byte(0) & 0x1F) << 6 | (byte(1) & 0x3F);
    text.remove_prefix(length);
    return character;
}

/// The character that goes on the air in this one's place. MTK-2 has no Ё, Ъ or Ч.
char32_t as_sent(char32_t character) {
    if ((character >= U'a' && character <= U'z') || (character >= U'а' && character <= U'я')) character -= 0x20;
    if (character == U'Ё' || character == U'ё') return U'Е';
    if (character == U'Ъ') return U'Ь';
    return character == U'Ч' ? U'4' : character;
}

std::optional<Symbol> find_key(Shift shift, char32_t character) {
    for (Symbol key = 0; key < symbol::count && character != 0; ++key) {
        if (printed(shift, key) == character) return key;
    }
    return std::nullopt;
}

/// Appends the fewest symbols that print the character, and says whether there are any.
bool type(char32_t character, Shift& shift, std::vector<Symbol>& symbols) {
    const std::initializer_list<std::initializer_list<Symbol>> routes{{},
                                                                      {symbol::letters},
                                                                      {symbol::figures},
                                                                      {symbol::third_shift},
                                                                      {symbol::letters, symbol::figures},
                                                                      {symbol::third_shift, symbol::figures}};
    for (const auto& route : routes) {
        Shift reached = shift;
        for (const Symbol step : route) reached = shift_after(reached, step);
        const std::optional<Symbol> key = find_key(reached, character);
        if (!key) continue;
        symbols.insert(symbols.end(), route);
        if (*key == symbol::line_feed) symbols.push_back(symbol::carriage_return);
        symbols.push_back(*key);
        shift = reached;
        return true;
    }
    return false;
}

std::string name_of(char32_t character) {
    if (character == U'\uFFFD') return "a character that is neither Latin nor Cyrillic";
    if (character > U' ' && character < 0x7F) return fmt::format("'{}'", static_cast<char>(character));
    return fmt::format("U+{:04X}", static_cast<unsigned>(character));
}

void append_idle(std::vector<Symbol>& symbols, Symbol idle, double duration_s) {
    if (!(duration_s >= 0 && duration_s <= longest_idle_s)) {
        throw std::invalid_argument(fmt::format("NAVTEX phasing and closing last 0 to {} s", longest_idle_s));
    }
    symbols.insert(symbols.end(), static_cast<std::size_t>(std::ceil(duration_s / character_s)), idle);
}

}  // namespace

std::string framed_text(const Broadcast& broadcast) {
    const bool ends_line = broadcast.text.empty() || broadcast.text.back() == '\n';
    return fmt::format("ZCZC {}\n{}{}NNNN", broadcast.id, broadcast.text, ends_line ? "" : "\n");
}

std::vector<Symbol> to_symbols(std::string_view text) {
    std::vector<Symbol> symbols{symbol::letters};
    Shift shift = Shift::letters;
    while (!text.empty()) {
        const char32_t character = take_character(text);
        if (character == U'\r' || type(as_sent(character), shift, symbols)) continue;
        throw std::invalid_argument("NAVTEX has no code for " + name_of(character));
    }
    return symbols;
}

std::vector<Symbol> to_symbols(const Broadcast& broadcast) {
    if (!is_navtex_id(broadcast.id)) {
        throw std::invalid_argument("a NAVTEX identifier is two capital letters and two digits, such as EA39");
    }
    std::vector<Symbol> symbols;
    append_idle(symbols, symbol::phasing, broadcast.phasing_s);
    const std::vector<Symbol> text = to_symbols(framed_text(broadcast) + "\n");
    symbols.insert(symbols.end(), text.begin(), text.end());
    symbols.push_back(symbol::line_feed);
    append_idle(symbols, symbol::alpha, broadcast.closing_s);
    return symbols;
}

std::vector<std::uint8_t> to_bits(std::span<const Symbol> symbols) {
    constexpr std::size_t lag = repeat_delay_slots / 2;
    std::vector<std::uint8_t> bits;
    const auto send = [&](Symbol symbol) {
        for (std::size_t bit = 0; bit < bits_per_code; ++bit) bits.push_back(is_mark(symbol, bit) ? 1 : 0);
    };
    for (std::size_t i = 0; i < symbols.size() + lag; ++i) {
        send(i < symbols.size() ? symbols[i] : symbol::alpha);
        send(i < lag ? symbol::alpha : symbol::repeat_of(symbols[i - lag]));
    }
    return bits;
}

std::vector<std::uint8_t> to_bits(const Broadcast& broadcast) {
    return to_bits(to_symbols(broadcast));
}

Transmitter::Transmitter(const Broadcast& broadcast, double sample_rate_hz)
    : FskModulator({.sample_rate_hz = sample_rate_hz, .baud = baud, .shift_hz = shift_hz}, to_bits(broadcast)) {}

}  // namespace navwatch::navtex
