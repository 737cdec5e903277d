#include "core/geo/distance.hpp"

#include <string>

#include "core/geo/position.hpp"
#include "core/geo/vocabulary.hpp"
#include "core/recording/text.hpp"

namespace navwatch::geo {
namespace {

constexpr double longest_nm = 2000;
constexpr double metre_nm = 0.001 / km_per_nm;

std::optional<double> amount_in_figures(std::string_view figures, bool small_unit) {
    if (figures == "1/2") return 0.5;
    if (figures == "1/4") return 0.25;
    std::string text(figures);
    const std::size_t mark = text.find_first_of(".,");
    if (mark != std::string::npos) text[mark] = '.';
    const auto amount = recording::parse_number(text);
    const bool thousands = small_unit && mark != std::string::npos && mark + 4 == text.size();  // "1,000 METRES"
    return amount && thousands ? *amount * 1000 : amount;
}

/// British warnings write miles as M, and others metres. Only the amount can tell, and not always.
std::optional<double> unit_of_m(std::string_view figures) {
    const double amount = amount_in_figures(figures, false).value_or(0);
    if (amount >= 50 || figures.ends_with("000") || figures.ends_with("500")) return metre_nm;
    return amount <= 15 ? std::optional(1.0) : std::nullopt;
}

}  // namespace

std::optional<Distance> read_distance(std::span<const Token> tokens) {
    const auto token = [&](std::size_t i) { return i < tokens.size() ? tokens[i] : Token{}; };
    std::optional<double> amount = number_named(token(0).text);
    if (!amount && token(0).kind != Token::Kind::number) return std::nullopt;

    std::size_t next = 1;
    if (const auto digit = number_named(token(1).text); amount >= 20 && digit < 10 && digit) {
        amount = *amount + *digit;
        next = 2;
    } else if (const auto tenths = number_named(token(2).text); amount && tenths && token(1).is({"DECIMAL", "POINT"})) {
        amount = *amount + *tenths / 10;
        next = 3;
    }
    if (token(next).is({"A", "-", ")"})) ++next;

    std::optional<double> unit = token(next).is({"M"}) ? unit_of_m(token(0).text) : unit_nm(token(next).text);
    if (token(next).is({"N"}) && token(next + 1).is({".", "M", "MILE", "MILES"})) {
        unit = 1;
        next += token(next + 1).is({"."}) ? 2 : 1;
        if (!token(next).is({"M", "MILE", "MILES"})) return std::nullopt;
        if (token(next).is({"M"}) && token(next + 1).is({"."})) ++next;
    }
    if (!unit) return std::nullopt;
    if (token(++next).is({"MILE", "MILES", "NAUTIQUES", "NAUTICAS", "NAUTICHE"})) ++next;
    if (!amount) amount = amount_in_figures(token(0).text, *unit <= metre_nm);
    if (!amount || *amount <= 0 || *amount * *unit > longest_nm) return std::nullopt;
    return Distance{*amount * *unit, next};
}

}  // namespace navwatch::geo
