#pragma once

#include <algorithm>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

/// A message's text, made ready for reading positions and dates from it.
namespace navwatch::geo {

inline constexpr char doubt_mark = '*';
inline constexpr char degree_mark = '^';

/// The text in upper-case ASCII. Every way to write a degree, a prime, a dash or a lost character becomes one mark,
/// and a run of blanks becomes one space, or one \n if it holds a line end.
std::string plain_text(std::string_view text);

struct Token {
    enum class Kind {
        word,
        number,    ///< With the marks between its digits: "3.5", "123/26", "2026-12-20".
        mark,      ///< One character.
        doubtful,  ///< Letters and digits with a lost character among them.
    };

    Kind kind = Kind::mark;
    std::string_view text;
    char blank_before = 0;  ///< ' ' or '\n'; 0 if it touches the token before.

    [[nodiscard]] bool is(std::initializer_list<std::string_view> choices) const {
        return std::find(choices.begin(), choices.end(), text) != choices.end();
    }
    [[nodiscard]] bool is_whole_number() const {
        return kind == Kind::number && text.find_first_not_of("0123456789") == std::string_view::npos;
    }
};

/// The tokens point into `plain`.
std::vector<Token> tokenise(std::string_view plain);

/// Of up to nine digits.
int whole_number(std::string_view digits);

}  // namespace navwatch::geo
