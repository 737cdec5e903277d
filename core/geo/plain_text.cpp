#include "core/geo/plain_text.hpp"

#include <utility>

#include "core/recording/text.hpp"

namespace navwatch::geo {
namespace {

using recording::is_digit;
using recording::is_letter;
using Spelling = std::pair<std::string_view, std::string_view>;

// clang-format off
constexpr Spelling other_scripts[] = {
    {"\uFFFD", "*"}, {"\u00A0", " "}, {"\u2009", " "}, {"\u202F", " "}, {"\u3000", " "}, {"\uFEFF", " "},
    {"\u200E", ""}, {"°", "^"}, {"º", "^"}, {"˚", "^"}, {"′", "'"}, {"’", "'"}, {"‘", "'"}, {"´", "'"},
    {"″", "\""}, {"”", "\""}, {"“", "\""}, {"−", "-"}, {"–", "-"}, {"—", "-"}, {"‐", "-"}, {"‑", "-"},
    {"É", "E"}, {"é", "E"}, {"Á", "A"}, {"á", "A"}, {"Í", "I"}, {"í", "I"},
    // Chinese, as NAVDAT carries it.
    {"，", ","}, {"、", ","}, {"；", ";"}, {"：", ":"}, {"。", ". "}, {"（", "("}, {"）", ")"}, {"／", "/"},
    {"度", "^"}, {"分", "'"}, {"秒", "\""}, {"北纬", " N"}, {"南纬", " S"}, {"东经", " E"}, {"西经", " W"},
    {"范围", " AREA "}, {"连线", " JOINING "}, {"半径", " RADIUS "}, {"海里", " NM "}, {"米", " METRES "},
};
// clang-format on

/// Takes one character, or one entry of the table, off the front.
std::string_view take_other_script(std::string_view& text) {
    for (const auto& [spelling, plain] : other_scripts) {
        if (!text.starts_with(spelling)) continue;
        text.remove_prefix(spelling.size());
        return plain;
    }
    const std::size_t length = recording::utf8_length(text);
    text.remove_prefix(std::max<std::size_t>(length, 1));
    return length == 0 ? "*" : "#";
}

void append_plain(std::string& plain, char c) {
    if (c == '\r') c = '\n';
    if (c == '\t') c = ' ';
    // Other receivers print _ or ~ for a lost character, and a gap in a file is filled with zeros.
    if (c == '_' || c == '~' || c == '\0') c = doubt_mark;
    const bool after_blank = !plain.empty() && (plain.back() == ' ' || plain.back() == '\n');
    if (after_blank && c == '\n') plain.back() = c;
    if (after_blank && (c == ' ' || c == '\n')) return;
    plain += is_letter(c) ? static_cast<char>(c & ~0x20) : c;
}

bool is_written(char c) {
    return is_letter(c) || is_digit(c) || c == doubt_mark;
}

/// Letters, digits and lost characters, with the marks that stand between figures.
std::size_t chunk_length(std::string_view text) {
    const auto figure_at = [&](std::size_t i) { return i < text.size() && is_written(text[i]) && !is_letter(text[i]); };
    bool has_year = false;  // After "123/26", a comma or a dash leads to the next number.
    std::size_t length = 0;
    for (; length < text.size(); ++length) {
        const char c = text[length];
        if (is_written(c)) continue;
        const std::string_view inner_marks = has_year ? "/" : "./,:-";
        if (length == 0 || inner_marks.find(c) == std::string_view::npos) break;
        if (!figure_at(length - 1) || !figure_at(length + 1)) break;
        has_year = c == '/';
    }
    return length;
}

}  // namespace

std::string plain_text(std::string_view text) {
    std::string plain;
    plain.reserve(text.size());
    while (!text.empty()) {
        if (static_cast<unsigned char>(text.front()) >= 0x80) {
            for (const char c : take_other_script(text)) append_plain(plain, c);
        } else {
            append_plain(plain, text.front());
            text.remove_prefix(1);
        }
    }
    return plain;
}

std::vector<Token> tokenise(std::string_view plain) {
    std::vector<Token> tokens;
    char blank = 0;
    const auto take = [&](Token::Kind kind, std::size_t length) {
        tokens.push_back({kind, plain.substr(0, length), std::exchange(blank, 0)});
        plain.remove_prefix(length);
    };
    while (!plain.empty()) {
        std::string_view chunk = plain.substr(0, chunk_length(plain));
        if (plain.front() == ' ' || plain.front() == '\n') {
            blank = plain.front();
            plain.remove_prefix(1);
        } else if (chunk.empty()) {
            take(Token::Kind::mark, 1);
        } else if (chunk.find(doubt_mark) != std::string_view::npos) {
            take(Token::Kind::doubtful, chunk.size());
        } else {
            while (!chunk.empty()) {
                const bool word = is_letter(chunk.front());
                const auto end = std::find_if(chunk.begin(), chunk.end(), [&](char c) { return is_letter(c) != word; });
                const auto length = static_cast<std::size_t>(end - chunk.begin());
                take(word ? Token::Kind::word : Token::Kind::number, length);
                chunk.remove_prefix(length);
            }
        }
    }
    return tokens;
}

int whole_number(std::string_view digits) {
    int value = 0;
    for (const char digit : digits.substr(0, 9)) value = value * 10 + (digit - '0');
    return value;
}

}  // namespace navwatch::geo
