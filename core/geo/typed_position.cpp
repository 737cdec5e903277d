#include <fmt/format.h>

#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "core/geo/angle.hpp"
#include "core/geo/plain_text.hpp"
#include "core/geo/position.hpp"
#include "core/geo/vocabulary.hpp"
#include "core/recording/text.hpp"

namespace navwatch::geo {
namespace {

constexpr std::string_view hemisphere_letters = "NSEW";
constexpr std::string_view dividers = " ,;/";

/// One of the two coordinates, as typed.
struct Half {
    std::string_view figures;
    char hemisphere = 0;
};
using Halves = std::pair<Half, Half>;

[[noreturn]] void refuse_position(std::string_view typed, std::string_view why) {
    throw std::invalid_argument(
        fmt::format("{} is not a position: {}. Type it like 54 10.5 N 010 20.0 E or 54.175, 10.333.",
                    recording::quote(typed), why));
}

/// What a word or a mark stands for among figures, marks and hemisphere letters.
std::optional<std::string_view> typed_meaning(const Token& token) {
    if (token.is({"N", "S", "E", "W", "NORTH", "SOUTH", "EAST", "WEST"})) return token.text.substr(0, 1);
    if (token.is({"D"})) return "^";
    if (token.is({"M", "`"})) return "'";
    if (token.is({"LAT", "LATITUDE", "GEO", "=", "@", "+"})) return " ";
    if (token.is({"LON", "LONG", "LNG", "LONGITUDE"})) return ";";
    if (token.kind == Token::Kind::word) return std::nullopt;
    return token.text;
}

std::string without_words(std::string_view typed) {
    // Brackets may enclose the whole. Around one number they are an accountant's minus, and must not be passed over.
    std::string starless(recording::trim(typed));
    if (starless.starts_with('(') && starless.ends_with(')')) starless = starless.substr(1, starless.size() - 2);
    std::replace(starless.begin(), starless.end(), '*', degree_mark);  // Keyboards have no degree sign.
    const std::string plain = with_unit_signs(plain_text(starless));
    std::string text;
    bool after_label = false;
    for (const Token& token : tokenise(plain)) {
        const auto meaning = typed_meaning(token);
        if (!meaning) refuse_position(typed, fmt::format("the word {} has no place in one", token.text));
        if (token.blank_before != 0) text += ' ';
        if (!after_label || !token.is({".", ":"})) text += *meaning;
        after_label = token.kind == Token::Kind::word;
    }
    return text;
}

std::string_view without_dividers(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(dividers), text.size()));
    return text.substr(0, text.find_last_not_of(dividers) + 1);
}

std::optional<Halves> split_at_letters(std::string_view text) {
    const std::size_t first = text.find_first_of(hemisphere_letters);
    const std::size_t second = text.find_last_of(hemisphere_letters);
    if (text.find_first_of(hemisphere_letters, first + 1) != second) return std::nullopt;
    std::string_view between = without_dividers(text.substr(first + 1, second - first - 1));
    if (first == 0) return Halves{{between, text[first]}, {without_dividers(text.substr(second + 1)), text[second]}};
    if (second + 1 != text.size()) return std::nullopt;
    if (between.starts_with("- ")) between = without_dividers(between.substr(2));
    return Halves{{without_dividers(text.substr(0, first)), text[first]}, {between, text[second]}};
}

/// At the middle one of the strongest kind of divider. A comma between digits is the weakest: it may be a decimal one.
std::optional<Halves> split_in_the_middle(std::string_view text) {
    for (const std::string_view divider : {";", "/", ", ", " ", ","}) {
        std::vector<std::size_t> places;
        for (std::size_t at = text.find(divider); at != std::string_view::npos; at = text.find(divider, at + 1)) {
            if (places.empty() || text[at - 1] != ' ' || divider != " ") places.push_back(at);
        }
        if (places.empty()) continue;
        if (places.size() % 2 == 0) return std::nullopt;
        const std::size_t at = places[places.size() / 2];
        return Halves{{without_dividers(text.substr(0, at))}, {without_dividers(text.substr(at + 1))}};
    }
    return std::nullopt;
}

double typed_degrees(std::string_view typed, Half half, Axis axis) {
    const std::string_view name = axis == Axis::latitude ? "latitude" : "longitude";
    const bool minus = half.figures.starts_with('-');
    if (minus && half.hemisphere != 0) refuse_position(typed, fmt::format("the {} has both a sign and a letter", name));
    const Angle angle = read_angle(half.figures.substr(minus ? 1 : 0), axis);
    if (!angle) refuse_position(typed, fmt::format("the {} {}", name, angle.problem));
    return minus || half.hemisphere == 'S' || half.hemisphere == 'W' ? 0 - angle.degrees : angle.degrees;
}

}  // namespace

Position parse_position(std::string_view typed) {
    const std::string whole = without_words(typed);
    const std::string_view text = without_dividers(whole);
    const bool lettered = text.find_first_of(hemisphere_letters) != std::string_view::npos;
    // "54,17" is one number in much of the world.
    const bool one_number = text.find_first_not_of("-,0123456789") == std::string_view::npos &&
                            std::count(text.begin(), text.end(), ',') == 1 && text.find(",-") == std::string_view::npos;
    std::optional<Halves> halves = lettered ? split_at_letters(text) : split_in_the_middle(text);
    if (!halves || one_number) refuse_position(typed, "it needs a latitude and a longitude, written alike");

    const auto is_longitude = [](const Half& half) { return half.hemisphere == 'E' || half.hemisphere == 'W'; };
    if (lettered && is_longitude(halves->first) == is_longitude(halves->second)) {
        refuse_position(typed, "it needs one of N and S, and one of E and W");
    }
    if (is_longitude(halves->first)) std::swap(halves->first, halves->second);
    return {typed_degrees(typed, halves->first, Axis::latitude), typed_degrees(typed, halves->second, Axis::longitude)};
}

}  // namespace navwatch::geo
