#include "core/shore/event.hpp"

#include <fmt/format.h>

#include "core/message/units.hpp"
#include "core/report/json.hpp"

namespace navwatch::shore {
namespace {

struct EventWords {
    std::string_view key;
    std::string_view text;
};

constexpr EventWords event_words[] = {
    {"sent", "sent"},           {"channel_busy", "channel busy"}, {"no_room", "did not fit"},
    {"interrupted", "cut off"}, {"too_long", "too long"},         {"expired", "expired"},
    {"withdrawn", "withdrawn"}, {"refused", "refused"},           {"unsent", "not sent"},
};

}  // namespace

std::string to_text(const Event& event, Timing timing) {
    std::string line = fmt::format(
        "{}  {:<12}  {}{}{}", timing == Timing::utc ? format_utc(event.unix_s) : format_duration(event.unix_s),
        event_words[static_cast<std::size_t>(event.kind)].text, event.id, event.id.empty() ? "" : " ", event.name);
    if (event.kind != Event::Kind::refused) line += fmt::format(", {}", to_string(event.priority));
    if (event.duration_s > 0) line += fmt::format(", {:.1f} s", event.duration_s);
    if (event.kind == Event::Kind::sent && event.times_sent > 1)
        line += fmt::format(", repeat {}", event.times_sent - 1);
    if (event.kind == Event::Kind::expired && event.times_sent == 0) line += ", never sent";
    return event.reason.empty() ? line : line + ": " + event.reason;
}

std::string to_json_line(const Event& event, Timing timing) {
    const auto unless_empty = [](const std::string& text) {
        return text.empty() ? report::Json() : report::Json(text);
    };
    report::Json json{{"type", event_words[static_cast<std::size_t>(event.kind)].key}};
    if (timing == Timing::utc) {
        json["time"] = format_iso_time(event.unix_s);
    } else {
        json["start_s"] = report::rounded(event.unix_s, 3);
    }
    json["name"] = event.name;
    json["id"] = unless_empty(event.id);
    json["priority"] = event.kind == Event::Kind::refused ? report::Json() : report::Json(to_string(event.priority));
    json["times_sent"] = event.times_sent;
    json["duration_s"] = event.duration_s > 0 ? report::rounded(event.duration_s, 3) : report::Json();
    json["reason"] = unless_empty(event.reason);
    return report::dump(json);
}

}  // namespace navwatch::shore
