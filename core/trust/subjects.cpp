#include "core/trust/subjects.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>
#include <vector>

#include "core/navdat/media_type.hpp"
#include "core/recording/text.hpp"
#include "core/stations/sheet.hpp"

namespace navwatch::trust {
namespace {

constexpr int last_subject = 63;
constexpr std::size_t most_subject_name_bytes = 120;

void add_subject(const stations::Row& row, Subjects& subjects) {
    const auto refuse = [&](const std::string& why) {
        throw std::invalid_argument(fmt::format("line {}: {}", row.line, why));
    };
    const double number = recording::parse_number(row.cells[0]).value_or(0);
    const auto code = static_cast<int>(std::clamp<double>(number, 1, last_subject));
    if (code != number) refuse(fmt::format("the code must be from 1 to {}", last_subject));
    const std::string name = row.cells.size() > 1 ? row.cells[1] : "";
    if (name.empty() || name.size() > most_subject_name_bytes) {
        refuse(fmt::format("the name must have 1 to {} bytes", most_subject_name_bytes));
    }
    const std::vector<std::uint8_t> bytes(name.begin(), name.end());
    if (!subjects.emplace(code, navdat::printable_text(bytes)).second)
        refuse(fmt::format("subject {} is there twice", code));
}

}  // namespace

Subjects parse_subjects(std::string_view csv) {
    std::string text = recording::decode_text(csv);
    // No code holds a delimiter, so the first is the file's. Excel's "sep=;" passes for a heading.
    const std::size_t first_delimiter = text.find_first_of(",;\t");
    const char delimiter = first_delimiter == std::string::npos ? ',' : text[first_delimiter];
    Subjects subjects;
    for (const stations::Row& row : stations::read_sheet(text, delimiter)) {
        const bool is_heading = subjects.empty() && row.line <= 2 && !recording::parse_number(row.cells[0]);
        if (!is_heading) add_subject(row, subjects);
    }
    if (subjects.empty()) throw std::invalid_argument("it names no subject: each line needs a code and a name");
    return subjects;
}

std::string to_csv(const Subjects& subjects) {
    std::string csv = "code,name\n";
    for (const auto& [code, name] : subjects) csv += fmt::format("{},{}\n", code, stations::text_cell(name));
    return csv;
}

}  // namespace navwatch::trust
