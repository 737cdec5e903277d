#pragma once

#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace navwatch::coverage {

/// Input that is missing or wrong. The command line puts its flag before `problem`, and the page the field's label.
class FieldError : public std::invalid_argument {
public:
    FieldError(std::string_view field, const std::string& problem)
        : std::invalid_argument(std::string(field) + " " + problem), field_length_(field.size()) {}

    [[nodiscard]] std::string_view field() const { return {what(), field_length_}; }       ///< "frequency_khz"
    [[nodiscard]] std::string_view problem() const { return what() + field_length_ + 1; }  ///< "must be …"

private:
    std::size_t field_length_;
};

struct Limits {
    double least = 0;
    double most = 0;
};

struct NoiseFile {
    std::string field;  ///< The one that named it.
    std::string name;
    std::string bytes;  ///< A NOISEDAT table, or one month of the ITU's coefficients.
};

/// A question's fields as they were typed. An empty one was not given. Each reader throws FieldError.
struct Request {
    std::map<std::string, std::string, std::less<>> fields;
    std::vector<NoiseFile> noise_files;

    [[nodiscard]] std::string_view text(std::string_view field) const;
    [[nodiscard]] bool has(std::string_view field) const { return !text(field).empty(); }

    [[nodiscard]] std::optional<double> number(std::string_view field, const Limits& limits) const;
    [[nodiscard]] double required(std::string_view field, const Limits& limits) const;

    /// The index of the name that was given.
    [[nodiscard]] std::optional<std::size_t> choice(std::string_view field,
                                                    const std::vector<std::string>& names) const;

    /// Refuses `field` beside `other`, which would leave it without effect.
    void forbid_both(std::string_view field, std::string_view other, std::string_view other_in_words) const;
};

/// A decimal comma is taken, unless it could as well divide thousands.
double read_number(std::string_view field, std::string_view text, const Limits& limits);

/// The pieces between commas, semicolons and blanks.
std::vector<std::string_view> split_list(std::string_view text);

}  // namespace navwatch::coverage
