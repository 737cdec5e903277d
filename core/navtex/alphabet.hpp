#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>

/// SITOR-B as NAVTEX uses it: the signal, and the 35 codes of ITU-R M.476 with what they print.
namespace navwatch::navtex {

inline constexpr double baud = 100;
inline constexpr double shift_hz = 170;
inline constexpr std::size_t bits_per_code = 7;
/// Slots alternate between first copies (DX) and repeats (RX). A repeat comes this many slots after its first copy.
inline constexpr std::size_t repeat_delay_slots = 5;
inline constexpr double character_s = 2 * bits_per_code / baud;

/// A place in `codes`. The letters A to Z come first.
using Symbol = std::size_t;

namespace symbol {
inline constexpr Symbol letter_count = 26;
inline constexpr Symbol space = 26;
inline constexpr Symbol carriage_return = 27;
inline constexpr Symbol line_feed = 28;
inline constexpr Symbol letters = 29;
inline constexpr Symbol figures = 30;
inline constexpr Symbol third_shift = 31;  ///< The blank of ITA2, which selects Cyrillic in MTK-2.
inline constexpr Symbol alpha = 32;
inline constexpr Symbol beta = 33;
inline constexpr Symbol phasing = 34;  ///< RQ, whose repeat is alpha.
inline constexpr Symbol count = 35;

constexpr Symbol of_letter(char letter) {
    return static_cast<Symbol>(letter - 'A');
}

constexpr Symbol repeat_of(Symbol first) {
    return first == phasing ? alpha : first;
}
}  // namespace symbol

/// The lowest bit goes first, and 1 is the higher tone. Every code has four ones.
inline constexpr std::array<std::uint8_t, symbol::count> codes{
    0x47, 0x72, 0x1D, 0x53, 0x56, 0x1B, 0x35, 0x69, 0x4D, 0x17, 0x1E, 0x65, 0x39, 0x59, 0x71, 0x2D, 0x2E, 0x55,
    0x4B, 0x74, 0x4E, 0x3C, 0x27, 0x3A, 0x2B, 0x63, 0x5C, 0x78, 0x6C, 0x5A, 0x36, 0x6A, 0x0F, 0x33, 0x66};

constexpr bool is_mark(Symbol symbol, std::size_t bit) {
    return ((codes[symbol] >> bit) & 1) != 0;
}

/// How well each symbol explains what was received. The largest is 1; all ones say nothing.
using Likelihoods = std::array<float, symbol::count>;

constexpr Likelihoods nothing_heard() {
    Likelihoods flat{};
    for (float& value : flat) value = 1;
    return flat;
}

/// Four Cyrillic letters have no room in their own shift, so figures differ when they follow Cyrillic.
enum class Shift { letters, figures, cyrillic, cyrillic_figures };
inline constexpr std::array all_shifts{Shift::letters, Shift::figures, Shift::cyrillic, Shift::cyrillic_figures};

/// The shift in force once `symbol` has come.
Shift shift_after(Shift shift, Symbol symbol);

/// What `symbol` prints, or 0. A line feed ends a line; a carriage return prints nothing.
char32_t printed(Shift shift, Symbol symbol);

constexpr bool is_digit(char32_t character) {
    return character >= U'0' && character <= U'9';
}

/// For what `printed` returns.
void append_utf8(std::string& text, char32_t character);

}  // namespace navwatch::navtex
