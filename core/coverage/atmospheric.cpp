#include "core/coverage/atmospheric.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>
#include <string>

#include "core/recording/text.hpp"

namespace navwatch::coverage {
namespace {

constexpr std::size_t latitude_terms = 29;
constexpr std::size_t longitude_terms = 16;      // The last is the constant.
constexpr std::size_t curves = 2 * time_blocks;  // North of the equator, then south.
constexpr std::size_t law_terms = 7;
constexpr std::size_t decile_terms = 5;

/// Takes the next piece off the front; an empty one at the end.
std::string_view take_piece(std::string_view& text, std::string_view dividers) {
    text.remove_prefix(std::min(text.find_first_not_of(dividers), text.size()));
    const std::string_view piece = text.substr(0, text.find_first_of(dividers));
    text.remove_prefix(piece.size());
    return piece;
}

/// The number after `key` and an equals sign.
std::optional<double> value_after(std::string_view text, std::string_view key) {
    const std::size_t at = text.find(key);
    if (at == std::string_view::npos) return std::nullopt;
    text.remove_prefix(at + key.size());
    std::string figures(take_piece(text, " \t\r\n=;\""));
    while (figures.ends_with(',')) figures.pop_back();
    std::replace(figures.begin(), figures.end(), ',', '.');
    return recording::parse_number(figures);
}

/// The file lists Fortran arrays, each under its declaration.
std::vector<double> read_array(std::string_view text, std::string_view declaration, std::size_t count) {
    const std::size_t at = text.find(declaration);
    text.remove_prefix(at == std::string_view::npos ? text.size() : at + declaration.size());
    std::vector<double> values;
    while (values.size() < count) {
        const auto value = recording::parse_number(take_piece(text, " \t\r\n"));
        if (!value || std::abs(*value) > 1e4 || text.empty()) {
            throw std::invalid_argument(fmt::format("its array {} is missing or damaged", declaration));
        }
        values.push_back(*value);
    }
    return values;
}

/// The highest power comes first.
double polynomial(std::span<const double> coefficients, double x) {
    return std::accumulate(coefficients.begin(), coefficients.end(), 0.0,
                           [x](double sum, double c) { return sum * x + c; });
}

std::optional<int> time_block_opening(std::string_view line) {
    line.remove_prefix(std::min(line.find_first_not_of(" \t\"|"), line.size()));
    for (int block = 0; block < time_blocks; ++block) {
        if (line.starts_with(time_block_name(block))) return block;
    }
    return std::nullopt;
}

/// ATMO, GAL, MANMADE, OVERALL, DL and DU follow the time block. Where commas do not divide them, they are decimal.
void read_figures(std::string line, NoisedatRow& row, int line_number) {
    if (line.find('.') == std::string::npos) std::replace(line.begin(), line.end(), ',', '.');
    constexpr std::string_view dividers = " \t,;|\"";
    std::string_view rest = line;
    take_piece(rest, dividers);
    const auto next = [&](std::string_view column, double least, double most) {
        const auto value = recording::parse_number(take_piece(rest, dividers));
        if (value && *value >= least && *value <= most) return *value;
        throw std::invalid_argument(
            fmt::format("line {} has no figure from {} to {} under {}", line_number, least, most, column));
    };
    row.atmospheric_db = next("ATMO", -100, 200);
    next("GAL", -100, 200);
    row.man_made_db = next("MANMADE", -100, 200);
    row.overall.median_db = next("OVERALL", 0, 200);
    row.overall.lower_db = next("DL", 0, 30);
    row.overall.upper_db = next("DU", 0, 30);
}

}  // namespace

NoiseMap::NoiseMap(std::string_view text)
    : harmonics_(read_array(text, "fakp(29,16,6)", latitude_terms * longitude_terms * time_blocks)),
      trend_(read_array(text, "fakabp(2,6)", 2 * time_blocks)),
      frequency_law_(read_array(text, "fam(14,12)", 2 * law_terms * curves)),
      deciles_(read_array(text, "dud(5,12,5)", decile_terms * curves * 2)) {
    const double month = value_after(text, "month").value_or(0);
    if (month < 1 || month > 12) throw std::invalid_argument("its first line names no month");
    month_ = static_cast<int>(month);
}

bool NoiseMap::is_one(std::string_view text) {
    return recording::trim(text).starts_with("month");
}

Season NoiseMap::season_at(const geo::Position& place) const {
    return static_cast<Season>((month_ / 3 + (place.latitude_deg < 0 ? 2 : 0)) % 4);
}

/// A double sine series in the distance from the South Pole and half the eastern longitude, on a linear trend.
double NoiseMap::at_1_mhz_db(const geo::Position& place, std::size_t time_block) const {
    const double north = (place.latitude_deg + 90) * geo::radians_per_degree;
    const double east = std::fmod(place.longitude_deg + 360, 360) / 2 * geo::radians_per_degree;
    double level_db = trend_[2 * time_block] + trend_[2 * time_block + 1] * north;
    std::size_t next = time_block * longitude_terms * latitude_terms;
    for (std::size_t k = 1; k <= longitude_terms; ++k) {
        const double across = k == longitude_terms ? 1 : std::sin(k * east);
        for (std::size_t j = 1; j <= latitude_terms; ++j) level_db += harmonics_[next++] * across * std::sin(j * north);
    }
    return level_db;
}

/// Lucas and Harper's fit to the curves of P.372: the level is a·P(u) + Q(u), where u stands for the frequency.
Noise NoiseMap::at(const geo::Position& place, double frequency_hz, int time_block) const {
    const auto block = static_cast<std::size_t>(time_block);
    const std::size_t curve = block + (place.latitude_deg < 0 ? time_blocks : 0);
    const auto p = std::span(frequency_law_).subspan(2 * law_terms * curve, law_terms);
    const auto q = std::span(frequency_law_).subspan(2 * law_terms * curve + law_terms, law_terms);
    const double decades = std::log10(frequency_hz / 1e6);
    const double u = 2 * std::exp2(decades) - 2.75;
    constexpr double u_at_1_mhz = -0.75;
    const double a = at_1_mhz_db(place, block) * (2 - polynomial(p, u_at_1_mhz)) - polynomial(q, u_at_1_mhz);

    const auto decile_db = [&](std::size_t side) {
        const auto terms = std::span(deciles_).subspan((side * curves + curve) * decile_terms, decile_terms);
        return std::clamp(polynomial(terms, std::min(decades, std::log10(20.0))), 0.0,
                          30.0);  // The curves end at 20 MHz.
    };
    return {std::clamp(a * polynomial(p, u) + polynomial(q, u), -100.0, 200.0), decile_db(0), decile_db(1)};
}

std::vector<NoisedatRow> read_noisedat(std::string_view text) {
    constexpr std::size_t most_rows = 1000;
    const std::string lower = recording::to_lower(text);
    std::vector<NoisedatRow> rows;
    NoisedatRow row;
    int line_number = 0;
    for (std::string_view rest = lower; !rest.empty();) {
        const std::string_view line = rest.substr(0, rest.find_first_of("\r\n"));
        rest.remove_prefix(line.size());
        rest.remove_prefix(rest.starts_with("\r\n") ? 2 : std::min<std::size_t>(rest.size(), 1));
        ++line_number;
        if (const auto megahertz = value_after(line, "fmhz")) row.frequency_hz = *megahertz * 1e6;
        for (const Season season : all_seasons) {
            if (line.find(to_string(season)) != std::string_view::npos) row.season = season;
        }
        if (const auto block = time_block_opening(line)) {
            if (rows.size() == most_rows)
                throw std::invalid_argument(fmt::format("it has more than {} rows", most_rows));
            row.time_block = *block;
            read_figures(std::string(line), row, line_number);
            rows.push_back(row);
        }
    }
    if (rows.empty()) throw std::invalid_argument("it has no line that opens with a time block, such as 0000-0400");
    return rows;
}

}  // namespace navwatch::coverage
