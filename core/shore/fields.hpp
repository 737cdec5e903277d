#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace navwatch::shore {

enum class FieldGroup { service, message, signal, conditions };

/// A setting. It has one name as a key of a programme, in the page and, with hyphens, as a flag.
struct FieldInfo {
    FieldGroup group;
    std::string_view name;
    std::string_view placeholder;  ///< "HZ"
    std::string_view help;
};

std::span<const FieldInfo> field_catalogue();
const FieldInfo* find_field(std::string_view name);

/// what() begins with the field, as the user wrote it.
class FieldError : public std::invalid_argument {
public:
    FieldError(std::string_view field, std::string_view label, std::string_view problem);

    [[nodiscard]] const std::string& field() const { return field_; }
    [[nodiscard]] const std::string& problem() const { return problem_; }

private:
    std::string field_;
    std::string problem_;
};

template <typename Value>
using Choices = std::vector<std::pair<std::string, Value>>;

/// Settings as text, from flags, JSON or a form. Each getter returns nothing for a field that is absent, and throws
/// FieldError for one that is wrong.
class Fields {
public:
    Fields() = default;

    /// `prefix` makes a name into what the user wrote: "--" for flags, "messages[2]." in a file.
    explicit Fields(std::string prefix) : prefix_(std::move(prefix)) {}

    void set(std::string_view name, std::string value);

    /// These, and for each that is absent the one in `defaults`.
    [[nodiscard]] Fields over(const Fields& defaults) const;

    [[nodiscard]] bool has(std::string_view name) const;

    std::optional<std::string> text(std::string_view name);
    std::optional<double> number(std::string_view name, double lowest, double highest);
    std::optional<std::int64_t> integer(std::string_view name, std::int64_t lowest, std::int64_t highest);
    std::optional<double> hertz(std::string_view name, double lowest, double highest);
    std::optional<std::int64_t> seconds(std::string_view name);       ///< "90s", "10min", "4h", "2d"
    std::optional<int> minute_of_day(std::string_view name);          ///< "04:10"
    std::optional<std::int64_t> unix_seconds(std::string_view name);  ///< ISO 8601.

    /// Letter case and punctuation do not count: "16qam" is "16-QAM".
    template <typename Value>
    std::optional<Value> choice(std::string_view name, const Choices<Value>& choices) {
        const std::optional<std::size_t> index = choose(name, names_of(choices));
        return index ? std::optional(choices[*index].second) : std::nullopt;
    }

    template <typename Value>
    static std::vector<std::string> names_of(const Choices<Value>& choices) {
        std::vector<std::string> names;
        names.reserve(choices.size());
        for (const auto& choice : choices) names.push_back(choice.first);
        return names;
    }

    [[noreturn]] void fail(std::string_view name, std::string_view problem) const;
    [[noreturn]] void refuse(std::string_view name, std::string_view wanted);  ///< "… is not `wanted`"

    /// Fails for a field that no getter has asked for, as one that does not apply to `subject`.
    void refuse_rest(std::string_view subject) const;

private:
    struct Value {
        std::string name;
        std::string label;
        std::string text;
        bool asked = false;
    };

    [[nodiscard]] std::string label(std::string_view name) const;
    std::optional<std::size_t> choose(std::string_view name, const std::vector<std::string>& names);

    std::string prefix_;
    std::vector<Value> values_;
};

/// "--code-rate"
std::string flag_of(std::string_view name);

}  // namespace navwatch::shore
