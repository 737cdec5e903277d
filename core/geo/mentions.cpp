#include "core/geo/mentions.hpp"

#include <optional>
#include <string>

#include "core/geo/angle.hpp"
#include "core/geo/plain_text.hpp"
#include "core/recording/text.hpp"

namespace navwatch::geo {
namespace {

using recording::is_digit;
using recording::is_letter;
using Words = std::initializer_list<std::string_view>;

constexpr std::size_t longest_figures = 24;  // "010^ 20' 30.1234\" " and some to spare.

bool is_among(char c, std::string_view choices) {
    return choices.find(c) != std::string_view::npos;
}

bool is_figure(char c) {
    return is_digit(c) || is_among(c, " \n-.,:^'\"");
}

/// A line may end anywhere, for some stations wrap at a fixed column. If that gives nothing, it stands for a space.
Angle read_wrapped(std::string_view figures, Axis axis) {
    std::string text(figures);
    text.erase(std::remove(text.begin(), text.end(), '\n'), text.end());
    const Angle joined = read_angle(text, axis);
    if (joined || text.size() == figures.size()) return joined;
    text = figures;
    std::replace(text.begin(), text.end(), '\n', ' ');
    return read_angle(text, axis);
}

/// A latitude or a longitude with its hemisphere.
struct Coordinate {
    std::size_t begin = 0;
    std::size_t end = 0;
    Angle angle;
    double signed_deg = 0;
    bool tight = false;  ///< The hemisphere is spelt out or touches the figures, so it is hardly a wind's direction.
};

class MentionScanner {
public:
    explicit MentionScanner(std::string_view plain) : text_(plain) {}

    /// The mention whose first N or S stands at `letter`. It begins no earlier than `floor`.
    std::optional<Mention> mention_at(std::size_t letter, std::size_t floor) {
        floor_ = floor;
        const std::size_t after = hemisphere_end(letter, Axis::latitude);
        if (after == letter || is_letter(before(letter))) return std::nullopt;
        std::optional<Mention> mention = box(letter, after);
        if (!mention) mention = letters_last(letter, after);
        if (!mention) mention = letters_first(letter, after);
        if (mention && (before(mention->begin) == doubt_mark || at(mention->end) == doubt_mark)) return std::nullopt;
        return mention;
    }

private:
    [[nodiscard]] char at(std::size_t i) const { return i < text_.size() ? text_[i] : '\0'; }
    [[nodiscard]] char before(std::size_t i) const { return i > floor_ ? text_[i - 1] : '\0'; }

    /// Past a few of those marks and words.
    [[nodiscard]] std::size_t skip(std::size_t i, std::string_view marks, Words words = {}) const {
        for (int steps = 0; steps < 12; ++steps) {
            const std::string_view word = word_at(i);
            if (is_among(at(i), marks)) {
                ++i;
            } else if (std::find(words.begin(), words.end(), word) != words.end()) {
                i += word.size();
            }
        }
        return i;
    }

    [[nodiscard]] std::string_view word_at(std::size_t i) const {
        std::size_t length = 0;
        while (length < 12 && is_letter(at(i + length))) ++length;
        return text_.substr(std::min(i, text_.size()), length);
    }

    /// `i` itself if no hemisphere stands there. Figures received as letters hold E and W, so a longer word is none.
    [[nodiscard]] std::size_t hemisphere_end(std::size_t i, Axis axis) const {
        const Token word{.text = word_at(i)};
        const bool fits =
            axis == Axis::latitude ? word.is({"N", "S", "NORTH", "SOUTH"}) : word.is({"E", "W", "EAST", "WEST"});
        return fits ? i + word.text.size() : i;
    }

    [[nodiscard]] std::size_t skip_to_longitude(std::size_t i) const {
        const std::size_t label = skip(i, " \n,", {"AND"});
        return skip(word_at(label).starts_with("LON") ? label : i, " \n,;/-.:", {"LON", "LONG", "LONGITUDE"});
    }

    [[nodiscard]] std::optional<Coordinate> coordinate(std::size_t begin, std::size_t letter, Axis axis) const {
        const std::size_t end = hemisphere_end(letter, axis);
        if (end == letter) return std::nullopt;
        const Angle angle = read_wrapped(text_.substr(begin, letter - begin), axis);
        if (!angle) return std::nullopt;
        return Coordinate{begin, end, angle, is_among(at(letter), "SW") ? 0 - angle.degrees : angle.degrees,
                          end > letter + 1 || at(letter - 1) != ' '};
    }

    /// The coordinate that begins at `begin` and ends with its hemisphere.
    [[nodiscard]] std::optional<Coordinate> coordinate_from(std::size_t begin, Axis axis) const {
        if (!is_digit(at(begin))) return std::nullopt;
        std::size_t letter = begin;
        while (letter < begin + longest_figures && is_figure(at(letter))) ++letter;
        return coordinate(begin, letter, axis);
    }

    /// Whether the figures of `latitude` are all there, rather than what is left of longer ones.
    [[nodiscard]] bool stands_clear(const Coordinate& latitude, int parts_expected) const {
        const std::size_t begin = latitude.begin;
        const bool as_expected = latitude.angle.parts == parts_expected;
        const bool full = latitude.angle.degree_digits == 2 && (as_expected || latitude.angle.parts > 1);
        const char touching = before(begin);
        const char beyond = touching == '\0' ? '\0' : before(begin - 1);
        if (is_letter(touching)) return full && as_expected;
        if (is_among(touching, "-^.,:'") && (is_digit(beyond) || beyond == doubt_mark)) {
            // "1.54-10N" and "1-54-10N" open a numbered list.
            const bool dashed = at(begin + 2) == '-' || at(begin + 2) == degree_mark;
            return full && dashed && as_expected && latitude.angle.parts > 1 && is_digit(beyond);
        }
        if (full) return true;
        if (touching == '\n' && latitude.angle.degree_digits == 1 && (is_digit(beyond) || beyond == doubt_mark))
            return false;
        const char last = is_among(touching, " \n") ? beyond : touching;
        return as_expected || !(is_digit(last) || is_among(last, "*-^.,"));
    }

    /// Nothing marks where a latitude begins, so it is taken to have as many parts as the coordinate after it.
    [[nodiscard]] std::optional<Coordinate> latitude_before(std::size_t letter, int parts_expected) const {
        std::size_t begin = letter;
        while (letter - begin < longest_figures && is_figure(before(begin))) --begin;
        std::optional<Coordinate> unlike;
        for (; begin < letter; ++begin) {
            if (!is_digit(at(begin)) || is_digit(before(begin))) continue;
            const auto latitude = coordinate(begin, letter, Axis::latitude);
            if (!latitude || !stands_clear(*latitude, parts_expected)) continue;
            if (latitude->angle.parts == parts_expected) return latitude;
            const std::string_view figures = recording::trim(text_.substr(begin, letter - begin));
            if (!unlike && figures.find_first_of(" \n") == std::string_view::npos) unlike = latitude;
        }
        return unlike;
    }

    /// "54-10.5N 010-20.0E"
    [[nodiscard]] std::optional<Mention> letters_last(std::size_t letter, std::size_t after) const {
        const auto longitude = coordinate_from(skip_to_longitude(after), Axis::longitude);
        const auto latitude = longitude ? latitude_before(letter, longitude->angle.parts) : std::nullopt;
        if (!latitude) return std::nullopt;
        const bool in_full = latitude->angle.degree_digits == 2 && latitude->angle.padded && longitude->angle.padded &&
                             longitude->angle.degree_digits > 1;
        const bool marked =
            text_.substr(latitude->begin, letter - latitude->begin).find_first_of("^.,") != std::string_view::npos;
        if (!(latitude->tight && longitude->tight) && !in_full && !marked) return std::nullopt;
        // The middle of a box whose first parallel was lost.
        const std::size_t next = skip(longitude->end, " \n");
        if (Token{.text = word_at(next)}.is({"TO", "AND"}) &&
            coordinate_from(skip(next, " \n", {"TO", "AND"}), Axis::longitude)) {
            return std::nullopt;
        }
        return Mention{latitude->begin, longitude->end, {{latitude->signed_deg, longitude->signed_deg}}};
    }

    /// "N 54-10.5 E 010-20.0". Only the latitude's form tells where the longitude ends.
    [[nodiscard]] std::optional<Mention> letters_first(std::size_t letter, std::size_t after) const {
        const std::size_t first = skip(after, " \n");
        std::size_t last = first;
        while (last < first + longest_figures && is_figure(at(last))) ++last;
        const std::size_t second_letter = skip_to_longitude(last);
        while (last > first && is_among(at(last - 1), " \n,-")) --last;
        const Angle latitude = read_wrapped(text_.substr(first, last - first), Axis::latitude);
        const std::size_t second_after = hemisphere_end(second_letter, Axis::longitude);
        if (!latitude || second_after == second_letter || is_digit(before(letter))) return std::nullopt;

        const std::size_t begin = skip(second_after, " \n");
        for (std::size_t end = begin + 1; end <= begin + longest_figures && is_figure(at(end - 1)); ++end) {
            const bool goes_on = is_among(at(end), "*^'\"") || is_digit(at(end)) || is_letter(at(end)) ||
                                 (is_among(at(end), "-.,:") && (is_digit(at(end + 1)) || at(end + 1) == doubt_mark));
            const Angle longitude = read_wrapped(text_.substr(begin, end - begin), Axis::longitude);
            if (goes_on || !longitude || longitude.parts != latitude.parts) continue;
            if (longitude.has_fraction != latitude.has_fraction) continue;
            // Winds are written "N 10-15 E 20-25".
            const bool marked = at(first + latitude.degree_digits) == degree_mark || latitude.has_fraction;
            if (!marked && (longitude.degree_digits < 3 || !longitude.padded)) return std::nullopt;
            return Mention{letter,
                           end,
                           {{at(letter) == 'S' ? 0 - latitude.degrees : latitude.degrees,
                             at(second_letter) == 'W' ? 0 - longitude.degrees : longitude.degrees}}};
        }
        return std::nullopt;
    }

    /// "15-13N 15-11N AND 073-57E 073-52E", "51N TO 55N BETWEEN 128W AND 131W"
    [[nodiscard]] std::optional<Mention> box(std::size_t letter, std::size_t after) const {
        const auto next = [&](std::size_t from, Axis axis) {
            return coordinate_from(skip(from, " \n,/-.",
                                        {"TO", "AND", "BETWEEN", "FROM", "LAT", "LATITUDE", "LON", "LONG", "LONGITUDE",
                                         "LONGITUDES", "MERIDIANS"}),
                                   axis);
        };
        const auto parallel = next(after, Axis::latitude);
        const auto meridian = parallel ? next(parallel->end, Axis::longitude) : std::nullopt;
        const auto other_meridian = meridian ? next(meridian->end, Axis::longitude) : std::nullopt;
        const auto first = other_meridian ? latitude_before(letter, parallel->angle.parts) : std::nullopt;
        if (!first) return std::nullopt;
        return Mention{first->begin,
                       other_meridian->end,
                       {{first->signed_deg, meridian->signed_deg},
                        {first->signed_deg, other_meridian->signed_deg},
                        {parallel->signed_deg, other_meridian->signed_deg},
                        {parallel->signed_deg, meridian->signed_deg}}};
    }

    std::string_view text_;
    std::size_t floor_ = 0;
};

}  // namespace

std::vector<Mention> find_mentions(std::string_view plain, std::size_t most) {
    MentionScanner scanner(plain);
    std::vector<Mention> mentions;
    std::size_t floor = 0;
    for (std::size_t i = 0; i < plain.size() && mentions.size() < most; ++i) {
        if (i < floor || (plain[i] != 'N' && plain[i] != 'S')) continue;
        if (auto mention = scanner.mention_at(i, floor)) {
            floor = mention->end;
            mentions.push_back(std::move(*mention));
        }
    }
    return mentions;
}

}  // namespace navwatch::geo
