#include "core/report/json.hpp"

#include <array>
#include <type_traits>

#include "core/message/units.hpp"
#include "core/report/file_name.hpp"
#include "core/report/words.hpp"

namespace navwatch::report {

std::string_view to_string(ChannelState state) {
    constexpr std::array<std::string_view, 3> names{"no_signal", "searching", "receiving"};
    return names[static_cast<std::size_t>(state)];
}

Json to_json(const Message& message) {
    Json json{{"type", "message"},
              {"system", navwatch::to_string(message.system())},
              {"frequency_hz", rounded(message.frequency_hz, 1)},
              {"complete", message.complete}};
    std::visit([&](const auto& content) { add_fields(json, content); }, message.content);
    json["origin"] = navwatch::to_string(message.origin);
    json["time"] = message.start_unix_s ? Json(format_iso_time(*message.start_unix_s)) : Json(nullptr);
    json["start_s"] = rounded(message.start_s, 2);
    json["end_s"] = rounded(message.end_s, 2);
    json["offset_hz"] = rounded(message.offset_hz, 1);
    json["level_dbfs"] = rounded(message.level_dbfs, 1);
    json["snr_db"] = rounded(message.snr_db, 1);
    json["mirrored"] = message.mirrored;
    return json;
}

Json words_json(const Message& message) {
    const Words words = to_words(message);
    Json details = Json::array();
    for (const auto& [label, value] : words.details) details.push_back({{"label", label}, {"value", value}});
    return {{"system", display_name(message.system())},
            {"frequency", format_frequency(message.frequency_hz)},
            {"time", message.start_unix_s ? format_utc(*message.start_unix_s) : format_duration(message.start_s)},
            {"title", words.title},
            {"details", details},
            {"body", words.body},
            {"file_name", file_name(message)}};
}

Json to_json(const ChannelStatus& status) {
    Json json{{"id", status.id},
              {"system", navwatch::to_string(status.system)},
              {"frequency_hz", rounded(status.frequency_hz, 1)},
              {"bandwidth_hz", status.bandwidth_hz},
              {"found_by_search", status.found_by_search},
              {"state", to_string(status.decoder.state)},
              {"level_dbfs", rounded(status.level_dbfs, 1)},
              {"snr_db", rounded(status.decoder.snr_db, 1)},
              {"offset_hz", rounded(status.decoder.offset_hz, 1)}};
    std::visit(
        [&]<typename Detail>(const Detail& detail) {
            if constexpr (!std::is_same_v<Detail, std::monostate>) add_fields(json, detail);
        },
        status.decoder.detail);
    return json;
}

std::string dump(const Json& json) {
    return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace navwatch::report
