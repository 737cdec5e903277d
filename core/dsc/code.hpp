#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

/// Digital selective calling. Clauses and tables are those of ITU-R M.493-16, Annex 1.
///
/// A symbol is a number from 0 to 127, sent as a ten-bit character. A slot is the time of one character, counted from
/// the start of the phasing; even slots are the DX positions and odd slots the RX positions.
namespace navwatch::dsc {

using Symbols = std::vector<int>;
using Bits = std::vector<std::uint8_t>;

inline constexpr int symbol_count = 128;
inline constexpr std::size_t bits_per_slot = 10;

inline constexpr std::array<int, 6> format_symbols{102, 112, 114, 116, 120, 123};  // § 4.1
inline constexpr std::array<int, 3> end_symbols{117, 122, 127};                    // § 9

/// Table A1-1, with the first bit sent as the lowest: the symbol, then its count of zeros, highest bit first.
constexpr unsigned character_of(int symbol) {
    const auto value = static_cast<unsigned>(symbol);
    const auto zeros = static_cast<unsigned>(7 - std::popcount(value));
    return value | (zeros & 4U) << 5U | (zeros & 2U) << 7U | (zeros & 1U) << 9U;
}

inline constexpr auto characters = [] {
    std::array<unsigned, symbol_count> table{};
    for (int symbol = 0; symbol < symbol_count; ++symbol) table[symbol] = character_of(symbol);
    return table;
}();

constexpr std::uint8_t bit_of(int symbol, std::size_t index) {
    return characters[symbol] >> index & 1U;
}

struct PhasingSlot {
    std::size_t slot;
    int symbol;
};

/// § 3.2
inline constexpr auto phasing_slots = [] {
    std::array<PhasingSlot, 14> slots{};
    for (std::size_t slot = 0; slot < 12; slot += 2) slots[slot / 2] = {slot, 125};
    for (std::size_t rx = 0; rx < 8; ++rx) slots[6 + rx] = {2 * rx + 1, 111 - static_cast<int>(rx)};
    return slots;
}();

/// The first format specifier's slot. Each symbol takes the next DX slot, and is repeated five slots later (§ 1.2.1).
inline constexpr std::size_t format_slot = 12;
inline constexpr std::size_t repeat_delay = 5;

/// The format specifier is sent twice, so a call's sequence counts from the second.
inline constexpr std::size_t call_slot = format_slot + 2;
inline constexpr std::array<std::size_t, 4> format_slots{format_slot, call_slot, format_slot + repeat_delay,
                                                         call_slot + repeat_delay};

/// A sequence is closed by its check character and two more ends (Figure A1-1).
constexpr std::size_t slots_in_sequence(std::size_t symbols) {
    return 2 * (symbols + 3);
}

/// § 10.2
int check_character(std::span<const int> symbols);

/// The symbol in each slot of a call, with its expansion if that is not empty.
Symbols to_slots(std::span<const int> call, std::span<const int> expansion = {});

/// Ten bits for each slot.
Bits slots_to_bits(std::span<const int> slots);

}  // namespace navwatch::dsc
