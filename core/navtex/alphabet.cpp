#include "core/navtex/alphabet.hpp"

#include <string_view>

namespace navwatch::navtex {
namespace {

/// By Shift, for the keys A to Z. ITA2 leaves the figures of D, F, G and H open: these are the American teleprinter's.
/// The underscore stands for a key that prints nothing: the bell, and "who are you".
constexpr std::array<std::u32string_view, all_shifts.size()> keyboards{
    U"ABCDEFGHIJKLMNOPQRSTUVWXYZ",
    U"-?:$3!&#8_().,9014'57=2/6+",
    U"АБЦДЕФГХИЙКЛМНОПЯРСТУЖВЬЫЗ",
    U"-?:_3ЭШЩ8Ю().,9014'57=2/6+",
};

}  // namespace

Shift shift_after(Shift shift, Symbol symbol) {
    if (symbol == symbol::letters) return Shift::letters;
    if (symbol == symbol::third_shift) return Shift::cyrillic;
    if (symbol != symbol::figures) return shift;
    return shift == Shift::letters || shift == Shift::figures ? Shift::figures : Shift::cyrillic_figures;
}

char32_t printed(Shift shift, Symbol symbol) {
    if (symbol == symbol::space) return U' ';
    if (symbol == symbol::line_feed) return U'\n';
    if (symbol >= symbol::letter_count) return 0;
    const char32_t character = keyboards[static_cast<std::size_t>(shift)][symbol];
    return character == U'_' ? 0 : character;
}

void append_utf8(std::string& text, char32_t character) {
    if (character < 0x80) {
        text += static_cast<char>(character);
    } else {
        text += static_cast<char>(0xC0 | (character >> 6));
        text += static_cast<char>(0x80 | (character & 0x3F));
    }
}

}  // namespace navwatch::navtex
