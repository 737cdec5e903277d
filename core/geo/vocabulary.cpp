#include "core/geo/vocabulary.hpp"

#include <algorithm>
#include <utility>

#include "core/geo/plain_text.hpp"
#include "core/geo/position.hpp"

namespace navwatch::geo {
namespace {

template <typename Meaning>
using Synonyms = std::pair<Meaning, std::string_view>;

constexpr Synonyms<Sense> senses[] = {
    {Sense::boundary,
     "BOUNDED BOUND BOUNDARY BOUNDARIES BORDERED DELIMITED DELINEATED ENCLOSED POLYGON RECTANGLE CORNERS VERTICES "
     "BEGRENZT ECKPUNKTE DELIMITEE DELIMITE DELIMITADA DELIMITADO DELIMITATA LIMITADA"},
    {Sense::area, "AREA ZONE BOX GEBIET SPERRGEBIET SCHIESSGEBIET ZONA"},
    {Sense::areas, "AREAS ZONES GEBIETE ZONAS"},
    {Sense::track, "TRACKLINE TRACKLINES TRACK ALONG ENTLANG"},
    {Sense::line, "LINE ROUTE FRONT TROUGH RIDGE AXIS ITCZ LINIE LIGNE LINEA LINHA"},
    {Sense::laid, "JOINING CONNECTING LINES BETWEEN CABLE PIPELINE TOWING TOW ZWISCHEN KABEL ENTRE TRA"},
    {Sense::object,
     "BUOY BUOYS LIGHTBUOY LIGHTBUOYS WRECKS PLATFORMS RIGS GAUGES INSTRUMENTS MOORINGS OBSTRUCTIONS TURBINES VICINITY "
     "NEAR TONNEN BOUEES BOYAS BOE"},
    {Sense::moved, "MOVED RELOCATED REPOSITIONED SHIFTED VERLEGT"},
    {Sense::coast, "COAST COASTLINE SHORE SHORELINE"},
    {Sense::onward, "THENCE THEN ARC CLOCKWISE ANTICLOCKWISE COUNTERCLOCKWISE BACK"},
    {Sense::centre, "CENTRED CENTERED CENTRE CENTER CIRCLE CIRCULAR MITTELPUNKT CENTREE CENTRO CENTRADO CENTRADA"},
    {Sense::radius, "RADIUS UMKREIS RAYON RADIO RAGGIO RAIO"},
    {Sense::within, "WITHIN"},
    {Sense::of, "OF FROM AROUND ROUND ABOUT ON VON UM DE DEL DI DA AUTOUR"},
    {Sense::at, "AT IN AUF EN"},
    {Sense::conjunction, "AND UND SOWIE ET"},
    {Sense::to, "TO NACH BIS"},
    {Sense::position,
     "POSITION POSITIONS PSN PSNS POS POSN POINT POINTS PT COORDINATES COORDS LAT LATITUDE LONG LON NR NO APPROX WGS"},
};

constexpr Synonyms<double> numbers[] = {
    {0, "ZERO"},    {0.5, "HALF"},  {1, "ONE"},      {2, "TWO"},     {3, "THREE"},   {4, "FOUR"},
    {5, "FIVE"},    {6, "SIX"},     {7, "SEVEN"},    {8, "EIGHT"},   {9, "NINE"},    {10, "TEN"},
    {11, "ELEVEN"}, {12, "TWELVE"}, {15, "FIFTEEN"}, {20, "TWENTY"}, {30, "THIRTY"}, {50, "FIFTY"},
};

constexpr Synonyms<double> units[] = {
    {1, "NM NMS NMI MILE MILES NAUTICAL SM SEEMEILE SEEMEILEN MN MILLE MILLES MILLA MILLAS MIGLIA MIGLIO MILHAS"},
    {0.1, "CABLE CABLES CBL"},
    {1 / km_per_nm, "KM KMS KILOMETRE KILOMETRES KILOMETER KILOMETERS"},
    {0.001 / km_per_nm, "METRE METRES METER METERS METERN METROS METRI MTR MTRS MTS"},
    {0.0009144 / km_per_nm, "YARD YARDS YDS"},
};

constexpr Synonyms<std::string_view> unit_signs[] = {
    {"^", "DEG DEGS DEGREE DEGREES"},
    {"'", "MIN MINS MINUTE MINUTES"},
    {"\"", "SEC SECS SECOND SECONDS"},
};

// clang-format off
constexpr std::pair<std::string_view, std::string_view> telegraph_code[] = {
    {"5400 0953", "AREA"}, {"0584 1777", "RADIUS"}, {"3189 6849", "NM"}, {"4717", "MTRS"}, {"0467 1766", "TO"},
    {"9975", "."}, {"9976", ","}, {"9977", ","}, {"9979", ";"}, {"9980", ":"}, {"9988", "("}, {"9989", ")"},
};
// clang-format on

template <typename Meaning, std::size_t Size>
std::optional<Meaning> meaning_in(const Synonyms<Meaning> (&table)[Size], std::string_view word) {
    if (word.empty() || word.front() < 'A') return std::nullopt;
    for (const auto& [meaning, words] : table) {
        for (std::size_t at = words.find(word); at != std::string_view::npos; at = words.find(word, at + 1)) {
            const std::size_t end = at + word.size();
            if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' ')) return meaning;
        }
    }
    return std::nullopt;
}

}  // namespace

Sense sense_of(std::string_view word) {
    return meaning_in(senses, word).value_or(Sense::none);
}

std::optional<double> number_named(std::string_view word) {
    return meaning_in(numbers, word);
}

std::optional<double> unit_nm(std::string_view word) {
    return meaning_in(units, word);
}

std::string with_unit_signs(std::string_view plain) {
    std::string text;
    bool after_number = false;
    for (const Token& token : tokenise(plain)) {
        const auto sign = after_number ? meaning_in(unit_signs, token.text) : std::nullopt;
        if (!sign && token.blank_before != 0) text += token.blank_before;
        text += sign.value_or(token.text);
        after_number = token.kind == Token::Kind::number;
    }
    return text;
}

std::string with_telegraph_code_read(std::string plain) {
    if (plain.find("9975") == std::string::npos || plain.find("9976") == std::string::npos) return plain;
    std::string spaced = plain;
    std::replace(spaced.begin(), spaced.end(), '\n', ' ');
    spaced = ' ' + spaced + ' ';
    for (const auto& [code, english] : telegraph_code) {
        const std::string whole = ' ' + std::string(code) + ' ';
        std::string padded(english);
        padded.resize(code.size(), ' ');  // So that both texts keep their places.
        for (std::size_t at = spaced.find(whole); at != std::string::npos; at = spaced.find(whole, at + 1)) {
            plain.replace(at, code.size(), padded);
        }
    }
    return plain;
}

}  // namespace navwatch::geo
