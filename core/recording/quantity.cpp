#include "core/recording/quantity.hpp"

#include <cmath>
#include <string>

#include "core/recording/text.hpp"

namespace navwatch::recording {

std::optional<double> parse_hertz(std::string_view text) {
    constexpr std::string_view typeset_minus = "−";
    std::string lower = to_lower(trim(text));
    if (lower.starts_with(typeset_minus)) lower.replace(0, typeset_minus.size(), "-");

    std::string_view number = lower;
    for (const std::string_view unit : {"hz", "sps", "s/s"}) {
        if (!number.ends_with(unit)) continue;
        number.remove_suffix(unit.size());
        break;
    }
    const std::size_t prefix = number.empty() ? std::string_view::npos : std::string_view("kmg").find(number.back());
    if (prefix == std::string_view::npos) return parse_number(trim(number));

    number.remove_suffix(1);
    const std::optional<double> value = parse_number(trim(number));
    if (!value || std::abs(*value) > 1e100) return std::nullopt;
    // Rounded to a microhertz, or 2.048M would not be a whole number.
    return std::round(*value * std::pow(1000.0, static_cast<double>(prefix + 3))) / 1e6;
}

}  // namespace navwatch::recording
