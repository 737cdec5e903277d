#include "core/dsc/code.hpp"

#include "core/message/dsc.hpp"

namespace navwatch::dsc {
namespace {

void append_sequence(Symbols& slots, std::span<const int> symbols) {
    std::size_t slot = slots.size();
    slots.resize(slot + slots_in_sequence(symbols.size()), dsc_no_information);
    const auto send_twice = [&](int symbol) {
        slots[slot] = slots[slot + repeat_delay] = symbol;
        slot += 2;
    };
    for (const int symbol : symbols) send_twice(symbol);
    send_twice(check_character(symbols));
    slots[slot] = slots[slot + 2] = symbols.back();
}

}  // namespace

int check_character(std::span<const int> symbols) {
    int check = 0;
    for (const int symbol : symbols) check ^= symbol;
    return check;
}

Symbols to_slots(std::span<const int> call, std::span<const int> expansion) {
    Symbols slots(call_slot);
    append_sequence(slots, call);
    for (const PhasingSlot& phasing : phasing_slots) slots[phasing.slot] = phasing.symbol;
    for (const std::size_t slot : format_slots) slots[slot] = call.front();
    if (!expansion.empty()) append_sequence(slots, expansion);
    return slots;
}

Bits slots_to_bits(std::span<const int> slots) {
    Bits bits;
    for (const int symbol : slots) {
        for (std::size_t i = 0; i < bits_per_slot; ++i) bits.push_back(bit_of(symbol, i));
    }
    return bits;
}

}  // namespace navwatch::dsc
