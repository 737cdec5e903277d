#include <fmt/format.h>

#include "core/report/words.hpp"

namespace navwatch::report {
namespace {

/// The second letter of the identifier, as the IMO NAVTEX Manual assigns it.
std::string_view navtex_subject(char letter) {
    switch (letter) {
        case 'A':
        case 'L':
            return "Navigational warning";
        case 'B':
            return "Meteorological warning";
        case 'C':
            return "Ice report";
        case 'D':
            return "Search and rescue, or piracy";
        case 'E':
            return "Meteorological forecast";
        case 'F':
            return "Pilot or traffic service";
        case 'G':
            return "AIS service";
        case 'H':
            return "LORAN";
        case 'J':
            return "Satellite navigation";
        case 'K':
            return "Other electronic aids to navigation";
        case 'V':
        case 'W':
        case 'X':
        case 'Y':
            return "Special service";
        case 'Z':
            return "No messages on hand";
        default:
            return "Unassigned subject";
    }
}

}  // namespace

Words to_words(const NavtexContent& content) {
    Words words{.title = "Message without a header", .body = content.text};
    if (content.id && is_navtex_id(*content.id)) {
        const std::string& id = *content.id;
        words.title = fmt::format("{} {}", id, navtex_subject(id[1]));
        words.details = {{"Station", id.substr(0, 1)}, {"Number", id.substr(2)}};
    }
    words.details.emplace_back("Estimated errors", fmt::format("{:.1f}%", 100 * content.error_rate));
    if (content.copies > 1) words.details.emplace_back("Combined from", fmt::format("{} broadcasts", content.copies));
    return words;
}

}  // namespace navwatch::report
