#include "core/coverage/request.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "core/recording/text.hpp"

namespace navwatch::coverage {

std::string_view Request::text(std::string_view field) const {
    const auto found = fields.find(field);
    return found == fields.end() ? "" : recording::trim(found->second);
}

std::optional<double> Request::number(std::string_view field, const Limits& limits) const {
    return has(field) ? std::optional(read_number(field, text(field), limits)) : std::nullopt;
}

double Request::required(std::string_view field, const Limits& limits) const {
    if (!has(field)) throw FieldError(field, "is needed");
    return read_number(field, text(field), limits);
}

std::optional<std::size_t> Request::choice(std::string_view field, const std::vector<std::string>& names) const {
    if (!has(field)) return std::nullopt;
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (recording::to_lower(names[i]) == recording::to_lower(text(field))) return i;
    }
    throw FieldError(field,
                     fmt::format("must be one of {}, not {}", fmt::join(names, ", "), recording::quote(text(field))));
}

void Request::forbid_both(std::string_view field, std::string_view other, std::string_view other_in_words) const {
    if (has(field) && has(other))
        throw FieldError(field, fmt::format("cannot be given together with {}", other_in_words));
}

double read_number(std::string_view field, std::string_view text, const Limits& limits) {
    std::string figures(text);
    if (figures.starts_with("−")) figures.replace(0, std::string_view("−").size(), "-");
    const std::size_t comma = figures.find(',');
    if (comma != std::string::npos && comma + 4 == figures.size() && !figures.starts_with('0')) {
        throw FieldError(field, fmt::format("is not clear in {}: use a decimal point, and no thousands mark",
                                            recording::quote(text)));
    }
    std::replace(figures.begin(), figures.end(), ',', '.');
    const auto value = recording::parse_number(figures);
    if (!value || *value < limits.least || *value > limits.most) {
        throw FieldError(field, fmt::format("must be a number from {:.10g} to {:.10g}, not {}", limits.least,
                                            limits.most, recording::quote(text)));
    }
    return *value;
}

std::vector<std::string_view> split_list(std::string_view text) {
    std::vector<std::string_view> pieces;
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t end = std::min(text.find_first_of(" \t\n,;", at), text.size());
        if (end > at) pieces.push_back(text.substr(at, end - at));
        at = end + 1;
    }
    return pieces;
}

}  // namespace navwatch::coverage
