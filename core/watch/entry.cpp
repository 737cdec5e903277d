#include "core/watch/entry.hpp"

#include <algorithm>

#include "core/report/geometry.hpp"
#include "core/report/words.hpp"
#include "core/stations/table.hpp"
#include "core/watch/copies.hpp"
#include "core/watch/search.hpp"

namespace navwatch::watch {
namespace {

constexpr std::size_t summary_bytes = 120;

/// A message's fields, and its entry, take about this much of a store besides its text or file.
constexpr std::uint64_t overhead_bytes = 4096;

std::string summary_of(const Message& message, const report::Words& words) {
    std::string_view text = words.body;
    if (message.system() == System::navtex && text.starts_with("ZCZC")) {
        text.remove_prefix(std::min(text.find('\n'), text.size()));
    }
    if (!text.empty()) return one_line(text, summary_bytes);
    std::string details;
    for (const auto& [label, value] : words.details) details += (details.empty() ? "" : " · ") + label + " " + value;
    return one_line(details, summary_bytes);
}

}  // namespace

Airtime airtime_of(const Message& message, double received_unix_s) {
    return {message.start_unix_s.value_or(received_unix_s), std::max(0.0, message.end_s - message.start_s),
            message.start_unix_s.has_value()};
}

Entry make_entry(const Message& message, Id id, double received_unix_s) {
    const report::Words words = report::to_words(message);
    const auto* file = std::get_if<NavdatContent>(&message.content);
    const auto* telex = std::get_if<NavtexContent>(&message.content);
    const auto* call = std::get_if<DscContent>(&message.content);
    const Airtime airtime = airtime_of(message, received_unix_s);
    const bool garbled = telex != nullptr && (telex->error_rate >= 0.005 || telex->text.find('*') != std::string::npos);
    return {.id = id,
            .origin = message.origin,
            .system = message.system(),
            .frequency_hz = message.frequency_hz,
            .first = airtime,
            .last = airtime,
            .received_unix_s = received_unix_s,
            .bytes = overhead_bytes + (file != nullptr ? file->data.size() : words.body.size()),
            .title = words.title,
            .summary = summary_of(message, words),
            .station_code = stations::code_of(message).value_or(""),
            .priority = priority_of(message),
            .complete = message.complete,
            .doubtful = garbled || (call != nullptr && !call->ecc_ok),
            .located = !report::shapes_of(message).empty(),
            .identity = identity_of(message),
            .validity = read_validity(words.body, telex != nullptr ? telex->id : std::nullopt, airtime.unix_s)};
}

}  // namespace navwatch::watch
