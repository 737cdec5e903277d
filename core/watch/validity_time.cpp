#include "core/watch/validity_time.hpp"

#include <chrono>
#include <cmath>
#include <string>

#include "core/recording/calendar.hpp"

namespace navwatch::watch {
namespace {

using geo::Token;
using geo::whole_number;

/// In English, then where German, French, Spanish, Portuguese and Italian differ.
constexpr std::string_view month_names[] = {" JAN JANUARY JANV JANVIER ENE GEN ",
                                            " FEB FEBRUARY FEV FEVR FEVRIER ",
                                            " MAR MARCH MRZ MARS ",
                                            " APR APRIL AVR AVRIL ABR ",
                                            " MAY MAI MAG ",
                                            " JUN JUNE JUIN GIU ",
                                            " JUL JULY JUIL JUILLET LUG ",
                                            " AUG AUGUST AOU AOUT AGO ",
                                            " SEP SEPT SEPTEMBER SEPTEMBRE SET ",
                                            " OCT OCTOBER OKT OCTOBRE OTT ",
                                            " NOV NOVEMBER NOVEMBRE ",
                                            " DEC DECEMBER DEZ DECEMBRE DIC "};

int month_number(const Token& token) {
    if (token.kind != Token::Kind::word) return 0;
    const std::string name = ' ' + std::string(token.text) + ' ';
    for (int month = 1; month <= 12; ++month) {
        if (month_names[month - 1].find(name) != std::string_view::npos) return month;
    }
    return 0;
}

std::chrono::year_month_day date_of(double unix_s) {
    const double days = std::isfinite(unix_s) ? std::clamp(unix_s / 86400, 0.0, 2e6) : 0;
    return std::chrono::sys_days{std::chrono::days{static_cast<int>(days)}};
}

class TimeReader {
public:
    explicit TimeReader(std::span<const Token> tokens) : tokens_(tokens) {}

    std::optional<StatedTime> read() {
        for (const auto form :
             {&TimeReader::date_time_group, &TimeReader::clock_and_date, &TimeReader::date_and_clock}) {
            time_ = {.minute_of_day = 24 * 60};
            if ((this->*form)() && ends_cleanly()) return time_;
        }
        return std::nullopt;
    }

private:
    [[nodiscard]] Token next(std::size_t ahead = 0) const {
        return time_.tokens + ahead < tokens_.size() ? tokens_[time_.tokens + ahead] : Token{};
    }

    bool take(bool fits) {
        time_.tokens += fits ? 1 : 0;
        return fits;
    }

    /// 'd' stands for any digit.
    [[nodiscard]] bool next_is(std::string_view layout) const {
        const std::string_view text = next().text;
        return std::equal(text.begin(), text.end(), layout.begin(), layout.end(),
                          [](char c, char wanted) { return wanted == 'd' ? c >= '0' && c <= '9' : c == wanted; });
    }

    [[nodiscard]] int digits(std::size_t at, std::size_t count) const {
        return whole_number(next().text.substr(at, count));
    }

    bool zone() { return take(next().is({"UTC", "Z", "UT", "GMT"})); }

    bool set_clock(int hour, int minute) {
        time_.minute_of_day = hour * 60 + minute;
        return take(minute < 60 && time_.minute_of_day <= 24 * 60);
    }

    bool clock() {
        const bool marked = next_is("dd:dd") || next_is("dd.dd");
        if (!marked && !next_is("dddd")) return false;
        if (!set_clock(digits(0, 2), digits(marked ? 3 : 2, 2))) return false;
        return zone() || marked;
    }

    bool month_and_year() {
        time_.month = month_number(next());
        if (!take(time_.month != 0)) return false;
        // A number on the next line may open a paragraph, and one before UTC is a time of day.
        const bool paragraph = next().blank_before == '\n' && next_is("dd") && digits(0, 2) < 20;
        const bool year =
            next_is("dd") || (next_is("dddd") && digits(0, 2) == 20 && !next(1).is({"UTC", "Z", "UT", "GMT"}));
        if (year && !paragraph) time_.year = full_year(digits(0, 4));
        take(time_.year != 0);
        return true;
    }

    bool date() {
        if (next_is("dddd-dd-dd")) {
            time_ = {digits(0, 4), digits(5, 2), digits(8, 2), time_.minute_of_day, time_.tokens};
            return take(time_.month != 0);
        }
        if (next_is("dd.dd.dddd")) {
            time_ = {digits(6, 4), digits(3, 2), digits(0, 2), time_.minute_of_day, time_.tokens};
            return take(time_.month != 0);
        }
        time_.day = digits(0, 2);
        return take(next_is("dd") || next_is("d")) && month_and_year();
    }

    bool date_time_group() {
        if (!next_is("dddddd")) return false;
        time_.day = digits(0, 2);
        if (!set_clock(digits(2, 2), digits(4, 2))) return false;
        const bool zoned = zone();
        if (month_and_year()) {
            zone();
            return true;
        }
        // Any other word on its line may be a month that was received wrongly.
        const bool new_line = next().blank_before == '\n' && next().text.size() != 3;
        return zoned && (next().kind == Token::Kind::mark || new_line || next().is({"TO", "UNTIL", "THRU"}));
    }

    bool clock_and_date() {
        if (!clock()) return false;
        take(next().is({"ON", ","}));
        return date();
    }

    bool date_and_clock() {
        if (!date()) return false;
        const bool announced = take(next().is({"AT"}) || (next().is({","}) && next(1).kind == Token::Kind::number));
        return next().kind == Token::Kind::number && next().blank_before != '\n' ? clock() : !announced;
    }

    /// Neither a doubtful year nor another time zone follows.
    [[nodiscard]] bool ends_cleanly() const {
        const Token after = next();
        if (after.is({"LT", "LOCAL", "CET", "CEST", "BST", "MSK", "JST", "KST", "IST", "+"})) return false;
        if (after.kind == Token::Kind::doubtful) return time_.year != 0 && after.blank_before != 0;
        return true;
    }

    std::span<const Token> tokens_;
    StatedTime time_;
};

}  // namespace

std::optional<StatedTime> read_stated_time(std::span<const Token> tokens) {
    return TimeReader(tokens).read();
}

std::optional<double> first_from(const StatedTime& time, double earliest_unix_s) {
    const auto in_month = [&](int year, int month) -> std::optional<double> {
        const auto day_s = recording::to_unix_s({year, month, time.day});
        return day_s ? std::optional(*day_s + time.minute_of_day * 60) : std::nullopt;
    };
    if (time.year != 0) return in_month(time.year, time.month);
    const auto from = date_of(earliest_unix_s);
    const int first = static_cast<int>(from.year()) * 12 + static_cast<int>(static_cast<unsigned>(from.month())) - 1;
    for (int months = first; months <= first + 12; ++months) {
        if (time.month != 0 && time.month != months % 12 + 1) continue;
        if (const auto unix_s = in_month(months / 12, months % 12 + 1); unix_s >= earliest_unix_s) return unix_s;
    }
    return std::nullopt;
}

int year_of(double unix_s) {
    return static_cast<int>(date_of(unix_s).year());
}

int full_year(int year) {
    return year >= 100 ? year : year + (year < 80 ? 2000 : 1900);
}

bool is_month_name(const Token& token) {
    return month_number(token) != 0;
}

}  // namespace navwatch::watch
