#include "core/watch/validity.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "core/geo/plain_text.hpp"
#include "core/message/navtex.hpp"
#include "core/stations/navarea.hpp"
#include "core/watch/validity_time.hpp"

namespace navwatch::watch {
namespace {

using geo::Token;

constexpr double validity_day_s = 86400;
constexpr std::size_t most_validity_bytes = std::size_t{1} << 17;
constexpr std::size_t most_cancels = 200;
constexpr int heading_lines = 6;

/// A warning's number in its series.
struct Serial {
    std::string series;  ///< "WZ", "NAVAREA XII", "POLISH"; empty if the text names none.
    int number = 0;
    int year = 0;  ///< 0 if unknown.

    [[nodiscard]] std::string name() const {
        return fmt::format("{}{}{}{}", series, series.empty() ? "" : " ", number,
                           year == 0 ? "" : fmt::format("/{:02}", year % 100));
    }
};

/// "123", "123/26", "0123/2026"
std::optional<Serial> serial_in(std::string_view figures) {
    const std::size_t slash = std::min(figures.find('/'), figures.size());
    const std::string_view number = figures.substr(0, slash);
    const std::string_view year = figures.substr(std::min(slash + 1, figures.size()));
    const auto is_whole = [](std::string_view text) { return Token{Token::Kind::number, text}.is_whole_number(); };
    if (number.empty() || number.size() > 5 || !is_whole(number) || !is_whole(year)) return std::nullopt;
    if (!year.empty() && year.size() != 2 && year.size() != 4) return std::nullopt;
    return Serial{"", geo::whole_number(number), year.empty() ? 0 : full_year(geo::whole_number(year))};
}

std::optional<Serial> serial_named(std::string_view name) {
    const std::size_t space = name.rfind(' ');
    auto serial = serial_in(name.substr(space + 1));
    if (serial && space != std::string_view::npos) serial->series = name.substr(0, space);
    return serial;
}

bool means_warning(const Token& token) {
    return token.is({"WARN", "WARNING", "WARNINGS", "WARNUNG", "NAVWARN", "NAVWARNING", "NAVWARNINGS", "WNG", "WRNG",
                     "MSG", "MSGS", "MESSAGE", "MESSAGES", "NACHRICHT", "AVISO", "AVVISO", "MENSAJE", "MESSAGGIO",
                     "NAVTEX"});
}

/// Words that any coordinator may put in a warning's name.
bool names_no_series(const Token& token) {
    return means_warning(token) ||
           token.is({"NAV", "NAVIGATIONAL", "NAVIGATION", "NAUT", "COASTAL", "LOCAL", "NR", "NO", "NUMBER", "N",
                     "W",   "NW",           "MY",         "OUR",  "THE",     ".",     ":",  "/",  "#",      "-"});
}

bool is_series_of_bare_numbers(std::string_view series) {
    return series == "WZ" || series.starts_with("NAVAREA ") || series.starts_with("HYDRO") ||
           series.starts_with("AVURNAV");
}

bool means_cancel(const Token& token) {
    return token.is(
        {"CANCEL", "CANCELS", "CANCELLING", "CNL", "ANNULER", "ANULAR", "CANCELAR", "CANCELA", "ANNULLARE"});
}

bool means_cancelled(const Token& token) {
    return token.is({"CANCELLED", "CANCELED", "AUFGEHOBEN", "ANNULE", "CANCELADO", "ANULADO", "ANNULLATO"});
}

class ValidityReader {
public:
    ValidityReader(std::string_view plain, double sent_unix_s)
        : tokens_(geo::tokenise(plain)), sent_unix_s_(sent_unix_s) {}

    Validity read() {
        read_heading();
        if (own_) validity_.names.push_back(own_->name());
        for (std::size_t i = 0; i < tokens_.size(); ++i) {
            if (at(i).is({"CAN"}) && at(i + 1).is({"CEL"})) {  // As the United States' SITOR broadcasts spell it.
                read_cancel(++i);
            } else if (means_cancel(at(i))) {
                read_cancel(i);
            } else if (means_cancelled(at(i))) {
                read_cancelled(i);
            } else if (at(i).is({"VALID", "EXPIRES", "EXPIRY", "GUELTIG", "VALABLE"})) {
                read_valid_until(i);
            }
        }
        // A forecast's outlook reaches beyond the time for which the forecast is valid.
        const bool outlook =
            std::any_of(tokens_.begin(), tokens_.end(), [](const Token& t) { return t.is({"OUTLOOK"}); });
        const Expiry& expiry = cancel_.stated || outlook ? cancel_ : valid_;
        if (!expiry.in_doubt) validity_.expires_unix_s = expiry.latest_unix_s;
        return validity_;
    }

private:
    struct Expiry {
        bool stated = false;
        bool in_doubt = false;
        std::optional<double> latest_unix_s;

        void add(const std::optional<double>& unix_s) {
            stated = true;
            in_doubt = in_doubt || !unix_s;
            latest_unix_s = std::max(latest_unix_s, unix_s);
        }
    };

    /// Before the first token as after the last there is an empty mark.
    [[nodiscard]] Token at(std::size_t i) const { return i < tokens_.size() ? tokens_[i] : Token{}; }

    [[nodiscard]] std::optional<StatedTime> time_at(std::size_t i) const {
        return read_stated_time(std::span(tokens_).subspan(std::min(i, tokens_.size())));
    }

    [[nodiscard]] std::size_t past_prepositions(std::size_t i) const {
        for (int steps = 0; steps < 3 && at(i).is({"ON", "AT", "AFTER", "BY", "LE", "EL", "AM", "UM", ":"}); ++steps)
            ++i;
        return i;
    }

    /// An end comes after the time of issue. Without that, one far in the past may as well lie in the future.
    [[nodiscard]] std::optional<double> end_at(std::size_t i) const {
        const auto time = time_at(past_prepositions(i));
        if (!time) return std::nullopt;
        const double period_s = (time->month == 0 ? 31 : 365) * validity_day_s;
        const auto end = first_from(*time, issued_unix_s_.value_or(sent_unix_s_ - period_s / 2));
        const bool guessed = !issued_unix_s_ && time->year == 0 && end < sent_unix_s_ - period_s / 6;
        return guessed || end < issued_unix_s_ ? std::nullopt : end;
    }

    /// The serial whose number is token `i`, with the words before it back to `floor` or the start of their line.
    [[nodiscard]] std::optional<Serial> serial_at(std::size_t i, std::size_t floor) const {
        auto serial = at(i).kind == Token::Kind::number ? serial_in(at(i).text) : std::nullopt;
        if (!serial || at(i - 1).is({"NAVAREA"})) return std::nullopt;
        bool called_warning = false;
        int words = 0;
        for (std::size_t k = i; k > floor && i - k < 10 && words < 3; --k) {
            const Token token = at(k - 1);
            if (at(k).blank_before == '\n' && floor == 0) break;
            if (token.kind == Token::Kind::doubtful) return std::nullopt;
            if (token.is({"SEE", "REF", "NM", "NTM", "CHART", "PARA", "PARAGRAPH", "ITEM", "GALE", "STORM"}))
                return std::nullopt;
            called_warning = called_warning || means_warning(token);
            if (token.is({"."}) && !names_no_series(at(k - 2))) break;
            if (names_no_series(token)) continue;
            const bool area_number = at(k - 2).is({"NAVAREA"}) && token.is_whole_number();
            if (!area_number &&
                (token.kind != Token::Kind::word || is_month_name(token) || token.is({"UTC", "Z", "AND"})))
                break;
            const std::string word =
                area_number ? stations::roman_numeral(geo::whole_number(token.text)) : std::string(token.text);
            serial->series = words++ == 0 ? word : word + ' ' + serial->series;
            if (token.is({"NAVAREA", "WZ"})) break;
        }
        const bool named = serial->year != 0 || called_warning || is_series_of_bare_numbers(serial->series);
        return named ? serial : std::nullopt;
    }

    void read_heading() {
        int line = 0;
        for (std::size_t i = 0; i < tokens_.size() && i < 100 && !means_cancel(at(i)) && !at(i).is({"CEL"}); ++i) {
            if (at(i).blank_before == '\n' && ++line >= heading_lines) break;
            const auto time = at(i).text.size() == 6 ? time_at(i) : std::nullopt;
            // The time of issue has a line to itself, or follows the number. Any other is the time of some event.
            const bool apart = i == 0 || at(i).blank_before == '\n' || (own_ && i == own_at_ + 1);
            const std::size_t end = i + (time ? time->tokens : 0);
            const bool alone = at(end).blank_before == '\n' || end >= tokens_.size();
            if (time && time->month != 0 && apart && alone && !issued_unix_s_ && (!own_ || i == own_at_ + 1)) {
                issued_unix_s_ = first_from(*time, sent_unix_s_ - 334 * validity_day_s);
            }
            if (time) i = end - 1;
            if (!time && !own_ && !cancelled_after(i) && (own_ = serial_at(i, 0))) own_at_ = i;
        }
        if (own_ && own_->year == 0 && issued_unix_s_) own_->year = year_of(*issued_unix_s_);
    }

    /// Where "CANCELLED" follows the number at `i` with nothing between but its time of issue.
    [[nodiscard]] std::optional<std::size_t> cancelled_after(std::size_t i) const {
        for (std::size_t k = i + 1; k < i + 8; ++k) {
            if (means_cancelled(at(k))) return k;
            const bool dated = at(k).is({"UTC", "Z"}) || is_month_name(at(k)) || at(k).kind == Token::Kind::number;
            if (!dated && !at(k).is({"IS", "ARE", "IST", "EST", "HEREBY", "NOW", "HAS", "BEEN", "AND", "UND", ","}))
                break;
            if (at(k).blank_before == '\n' && dated) break;
        }
        return std::nullopt;
    }

    /// What the text leaves out is as in the warning's own name. A higher number than its own is of the year before.
    void add_cancel(Serial serial) {
        if (own_ && serial.series.empty()) serial.series = own_->series;
        if (own_ && serial.series == own_->series && serial.year == 0 && own_->year != 0) {
            serial.year = own_->year - (serial.number > own_->number ? 1 : 0);
        }
        if (!own_ || serial.name() != own_->name()) add_cancel(serial.name());
    }

    void add_cancel(const std::string& name) {
        std::vector<std::string>& cancels = validity_.cancels;
        if (cancels.size() < most_cancels && std::find(cancels.begin(), cancels.end(), name) == cancels.end())
            cancels.push_back(name);
    }

    [[nodiscard]] std::optional<std::string> navtex_id_at(std::size_t i) const {
        const std::string id = std::string(at(i).text).append(at(i + 1).text);
        const bool fits = at(i).text.size() == 2 && at(i + 1).blank_before == 0 && is_navtex_id(id);
        return fits && !at(i).is({"NR", "NO", "WZ", "NW"}) ? std::optional(id) : std::nullopt;
    }

    /// "CANCEL WZ 12/26, 14/26 AND THIS MSG 121200 UTC DEC"
    void read_cancel(std::size_t verb) {
        if (at(verb - 1).is({"NOT", "WILL", "TO", "MAY"})) return;
        const std::size_t cancels_before = validity_.cancels.size();
        if (time_at(past_prepositions(verb + 1))) return cancel_.add(end_at(verb + 1));
        std::optional<Serial> last;
        std::size_t floor = verb + 1;
        for (std::size_t i = floor; i < tokens_.size() && i < floor + 8 && i < verb + 4 * most_cancels; ++i) {
            if (at(i).is({"THIS", "CE", "ESTE", "QUESTO"}))
                return read_own_cancel(i + 1, validity_.cancels.size() > cancels_before);
            if (ends_list(i, i == floor && i > verb + 1)) return;
            if (const auto id = navtex_id_at(i)) {
                add_cancel(*id);
                floor = ++i + 1;
            } else if (at(i).kind == Token::Kind::number && !at(i - 1).is({"NAVAREA", "("})) {
                auto serial = serial_at(i, floor);
                if (!serial || takes_effect_later(i + 1)) return;
                if (last && serial->series.empty()) serial->series = last->series;
                add_cancel(*(last = serial));
                floor = i + 1;
            }
        }
    }

    /// After a name, only a comma, AND or an id in brackets leads to another.
    [[nodiscard]] bool ends_list(std::size_t i, bool after_name) const {
        const Token token = at(i);
        if (token.kind == Token::Kind::doubtful || means_cancel(token) || token.is({"SEE", "EXCEPT"})) return true;
        if (token.is({"."})) return !names_no_series(at(i - 1));
        return after_name && !token.is({",", "AND", "ET", "Y", "&", "(", ")"}) &&
               (token.kind != Token::Kind::number || token.blank_before == '\n');
    }

    [[nodiscard]] bool takes_effect_later(std::size_t i) const {
        const std::size_t when = past_prepositions(i);
        return (when > i || time_at(i)) && !(end_at(i) && end_at(i) <= sent_unix_s_) && at(i).blank_before != '\n';
    }

    /// After "CANCEL … THIS". A message that only cancels others ends with them.
    void read_own_cancel(std::size_t i, bool with_others) {
        while (means_warning(at(i)) || at(i).is({"NAV", "NAVIGATIONAL", "ONE", "BROADCAST", "NOTICE"})) ++i;
        const bool at_once = with_others && (i >= tokens_.size() || at(i).is({".", "/"}));
        cancel_.add(at_once ? sent_unix_s_ : end_at(i));
    }

    /// "NAV WARN 27 CANCELLED", "THIS MESSAGE IS CANCELLED AT 121200 UTC DEC"
    void read_cancelled(std::size_t verb) {
        std::size_t subject = verb - 1;
        while (verb - subject < 4 && at(subject).is({"IS", "WILL", "BE", "WIRD"})) --subject;
        if (means_warning(at(subject)) && (at(subject - 1).is({"THIS"}) || at(subject).is({"NACHRICHT"}))) {
            return cancel_.add(end_at(verb + 1));
        }
        if (takes_effect_later(verb + 1)) return;
        for (std::size_t i = verb - std::min<std::size_t>(verb, 7); i < verb; ++i) {
            if (cancelled_after(i) != verb) continue;
            if (const auto id = navtex_id_at(i - 1)) {
                add_cancel(*id);
            } else if (const auto serial = serial_at(i, 0)) {
                add_cancel(*serial);
            }
        }
    }

    /// "VALID UNTIL 121200 UTC DEC", "THIS WARNING EXPIRES …", but not "PERMIT VALID UNTIL …".
    void read_valid_until(std::size_t word) {
        const Token subject = at(word - (at(word - 1).is({"IS"}) ? 2 : 1));
        const bool of_message =
            word == 0 || at(word).blank_before == '\n' || subject.is({".", "FORECAST"}) || means_warning(subject);
        if (!of_message) return;
        if (at(word).is({"EXPIRES", "EXPIRY"})) return valid_.add(end_at(word + 1));
        std::size_t i = word + 1;
        if (const auto from = time_at(i + 1); from && at(i).is({"FROM"})) i += 1 + from->tokens;
        if (at(i).is({"UNTIL", "TILL", "TIL", "TO", "THRU", "BIS"})) valid_.add(end_at(i + 1));
    }

    std::vector<Token> tokens_;
    double sent_unix_s_;
    std::optional<double> issued_unix_s_;
    std::optional<Serial> own_;
    std::size_t own_at_ = 0;
    Expiry cancel_;
    Expiry valid_;
    Validity validity_;
};

}  // namespace

Validity read_validity(std::string_view text, const std::optional<std::string>& navtex_id, double sent_unix_s) {
    const bool too_long = text.size() > most_validity_bytes;
    const std::string plain = geo::plain_text(text.substr(0, most_validity_bytes)) + (too_long ? "*" : "");
    Validity validity = ValidityReader(plain, sent_unix_s).read();
    if (navtex_id) {
        // Every urgent message has the serial number 00.
        if (is_navtex_id(*navtex_id) && !navtex_id->ends_with("00")) validity.names.push_back(*navtex_id);
        std::erase(validity.cancels, *navtex_id);
    }
    return validity;
}

bool refers_to(std::string_view cancelled, std::string_view name, bool same_station) {
    if (is_navtex_id(cancelled) || is_navtex_id(name)) return same_station && cancelled == name;
    const auto meant = serial_named(cancelled);
    const auto known = serial_named(name);
    if (!meant || !known || meant->number != known->number) return false;
    if (meant->year != 0 && known->year != 0 && meant->year != known->year) return false;
    if (meant->series == known->series) return same_station || !meant->series.empty();
    if (meant->series.starts_with("NAVAREA") && known->series.starts_with("NAVAREA")) return false;
    // A station may shorten its own series: KAL for KALININGRAD.
    return same_station && (meant->series.starts_with(known->series) || known->series.starts_with(meant->series));
}

}  // namespace navwatch::watch
