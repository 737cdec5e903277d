#include "core/shore/fields.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/recording/calendar.hpp"
#include "core/recording/quantity.hpp"
#include "core/recording/text.hpp"

namespace navwatch::shore {
namespace {

std::string letters_and_digits(std::string_view text) {
    std::string bare = recording::to_lower(text);
    std::erase_if(bare, [](char c) { return c == ' ' || c == '-' || c == '_'; });
    return bare;
}

}  // namespace

FieldError::FieldError(std::string_view field, std::string_view label, std::string_view problem)
    : invalid_argument(fmt::format("{}: {}", label, problem)), field_(field), problem_(problem) {}

std::string flag_of(std::string_view name) {
    std::string flag = fmt::format("--{}", name);
    std::replace(flag.begin(), flag.end(), '_', '-');
    return flag;
}

std::string Fields::label(std::string_view name) const {
    for (const Value& value : values_) {
        if (value.name == name) return value.label;
    }
    return prefix_ == "--" ? flag_of(name) : fmt::format("{}{}", prefix_, name);
}

void Fields::set(std::string_view name, std::string value) {
    std::erase_if(values_, [&](const Value& earlier) { return earlier.name == name; });
    values_.push_back({std::string(name), label(name), std::move(value)});
}

Fields Fields::over(const Fields& defaults) const {
    Fields merged = *this;
    for (const Value& value : defaults.values_) {
        if (!has(value.name)) merged.values_.push_back(value);
    }
    return merged;
}

bool Fields::has(std::string_view name) const {
    return std::any_of(values_.begin(), values_.end(), [&](const Value& value) { return value.name == name; });
}

std::optional<std::string> Fields::text(std::string_view name) {
    for (Value& value : values_) {
        if (value.name != name) continue;
        value.asked = true;
        return std::string(recording::trim(value.text));
    }
    return std::nullopt;
}

std::optional<double> Fields::number(std::string_view name, double lowest, double highest) {
    const std::optional<std::string> typed = text(name);
    if (!typed) return std::nullopt;
    const std::optional<double> value = recording::parse_number(*typed);
    if (!value || *value < lowest || *value > highest)
        refuse(name, fmt::format("a number from {} to {}", lowest, highest));
    return value;
}

std::optional<std::int64_t> Fields::integer(std::string_view name, std::int64_t lowest, std::int64_t highest) {
    const std::optional<std::string> typed = text(name);
    if (!typed) return std::nullopt;
    const std::optional<double> value = recording::parse_number(*typed);
    if (!value || *value != std::floor(*value) || *value < static_cast<double>(lowest) ||
        *value > static_cast<double>(highest)) {
        refuse(name, fmt::format("a whole number from {} to {}", lowest, highest));
    }
    return static_cast<std::int64_t>(*value);
}

std::optional<double> Fields::hertz(std::string_view name, double lowest, double highest) {
    const std::optional<std::string> typed = text(name);
    if (!typed) return std::nullopt;
    const std::optional<double> value = recording::parse_hertz(*typed);
    if (!value || *value < lowest || *value > highest) {
        refuse(name, fmt::format("from {:.0f} to {:.0f} Hz (k and M are understood)", lowest, highest));
    }
    return value;
}

std::optional<std::int64_t> Fields::seconds(std::string_view name) {
    constexpr std::pair<std::string_view, double> units[] = {{"min", 60},  {"m", 60}, {"h", 3600},
                                                             {"d", 86400}, {"s", 1},  {"", 1}};
    constexpr double ten_years_s = 3653 * 86400.0;
    const std::optional<std::string> typed = text(name);
    if (!typed) return std::nullopt;
    const std::string lower = recording::to_lower(*typed);
    for (const auto& [unit, unit_s] : units) {
        if (!lower.ends_with(unit)) continue;
        const auto count = recording::parse_number(recording::trim(lower.substr(0, lower.size() - unit.size())));
        if (count && *count >= 0 && *count * unit_s <= ten_years_s) return std::llround(*count * unit_s);
    }
    refuse(name, "a duration such as 90s, 10min, 4h or 2d, of up to ten years");
}

std::optional<int> Fields::minute_of_day(std::string_view name) {
    const std::optional<std::string> typed = text(name);
    if (!typed) return std::nullopt;
    const std::string digits =
        typed->size() == 5 && (*typed)[2] == ':' ? typed->substr(0, 2) + typed->substr(3) : *typed;
    const std::optional<double> unix_s = recording::match_time("19700101" + digits, "YYYYMMDDhhmm");
    if (!unix_s || digits.size() != 4) refuse(name, "a time of day such as 04:10");
    return static_cast<int>(*unix_s / 60);
}

std::optional<std::int64_t> Fields::unix_seconds(std::string_view name) {
    const std::optional<std::string> typed = text(name);
    if (!typed) return std::nullopt;
    const std::optional<recording::Timestamp> time = recording::parse_iso_time(*typed);
    if (!time || time->unix_s < 0 || time->unix_s != std::floor(time->unix_s)) {
        refuse(name, "a time in whole seconds such as 2026-03-01T14:00:00Z");
    }
    return static_cast<std::int64_t>(time->unix_s);
}

std::optional<std::size_t> Fields::choose(std::string_view name, const std::vector<std::string>& names) {
    const std::optional<std::string> typed = text(name);
    if (!typed) return std::nullopt;
    const std::string wanted = letters_and_digits(*typed);
    for (std::size_t index = 0; index < names.size(); ++index) {
        // A number may go without its unit: "16" is "16-QAM", and "5" and "5k" are "5kHz".
        const std::string bare = letters_and_digits(names[index]);
        const bool without_unit = !wanted.empty() && recording::is_digit(wanted[0]) && bare.starts_with(wanted) &&
                                  recording::is_letter(bare[wanted.size()]);
        if (bare == wanted || without_unit) return index;
    }
    refuse(name, fmt::format("one of {}", fmt::join(names, ", ")));
}

void Fields::fail(std::string_view name, std::string_view problem) const {
    throw FieldError(name, label(name), problem);
}

void Fields::refuse(std::string_view name, std::string_view wanted) {
    fail(name, fmt::format("{} is not {}", recording::quote(text(name).value_or("")), wanted));
}

void Fields::refuse_rest(std::string_view subject) const {
    for (const Value& value : values_) {
        if (!value.asked) fail(value.name, fmt::format("this does not apply to {}", subject));
    }
}

}  // namespace navwatch::shore
