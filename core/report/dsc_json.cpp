#include "core/message/mmsi.hpp"
#include "core/report/dsc_names.hpp"
#include "core/report/geometry.hpp"
#include "core/report/json.hpp"

namespace navwatch::report {
namespace {

/// Fields that only some calls have are left out of the rest.
template <typename Value, typename Convert>
void add_if_present(Json& json, const std::string& key, const std::optional<Value>& value, Convert convert) {
    if (value) json[key] = convert(*value);
}

constexpr auto in_words = [](const auto& value) { return name_of(value); };
constexpr auto as_it_is = [](const auto& value) { return value; };

void add_station(Json& json, const std::string& key, const std::optional<std::string>& mmsi) {
    json[key] = or_null(mmsi);
    if (!mmsi) return;
    const Station station = identify_station(*mmsi);
    json[key + "_kind"] = navwatch::to_string(station.kind);
    json[key + "_country"] = or_null(station.country);
}

Json position_json(const DscPosition& position) {
    return {{"latitude_deg", rounded(position.latitude_deg, 7)},
            {"longitude_deg", rounded(position.longitude_deg, 7)},
            {"refined", position.refined},
            {"text", name_of(position)}};
}

Json area_json(const DscArea& area) {
    return {{"north_deg", area.north_deg},
            {"west_deg", area.west_deg},
            {"height_deg", area.height_deg},
            {"width_deg", area.width_deg},
            {"text", name_of(area)}};
}

Json channel_json(const DscChannel& channel) {
    return {{channel.unit == DscChannel::Unit::hz ? "frequency_hz" : "channel", channel.value},
            {"text", name_of(channel)}};
}

Json expansion_json(const DscExpansion& expansion) {
    Json json{{"symbols", expansion.symbols}, {"ecc_ok", expansion.ecc_ok}};
    add_if_present(json, "position_source", expansion.position_source, position_source_name);
    add_if_present(json, "datum", expansion.datum, datum_name);
    add_if_present(json, "speed_knots", expansion.speed_knots, as_it_is);
    add_if_present(json, "course_deg", expansion.course_deg, as_it_is);
    add_if_present(json, "persons_on_board", expansion.persons_on_board, as_it_is);
    return json;
}

}  // namespace

void add_fields(Json& json, const DscContent& content) {
    json["symbols"] = content.symbols;
    json["ecc_ok"] = content.ecc_ok;
    json["kind"] = name_of(content.kind);
    add_if_present(json, "format", content.format, in_words);
    add_if_present(json, "category", content.category, in_words);
    add_station(json, "from", content.from);
    add_station(json, "to", content.to);
    add_if_present(json, "area", content.area, area_json);
    add_if_present(json, "telecommand", content.telecommand, in_words);
    add_if_present(json, "second_telecommand", content.second_telecommand, second_telecommand_name);
    if (content.in_distress) add_station(json, "in_distress", content.in_distress);
    add_if_present(json, "nature", content.nature, in_words);
    add_if_present(json, "position", content.position, position_json);
    add_if_present(json, "position_utc", content.position_time, in_words);
    add_if_present(json, "communication", content.communication, in_words);
    add_if_present(json, "receive", content.receive_channel, channel_json);
    add_if_present(json, "transmit", content.transmit_channel, channel_json);
    add_if_present(json, "telephone_number", content.telephone_number, as_it_is);
    add_if_present(json, "duration_s", content.duration_s, as_it_is);
    add_if_present(json, "end", content.end, in_words);
    add_if_present(json, "expansion", content.expansion, expansion_json);
    json["geometry"] = geometry_json(shapes_of(content));
}

}  // namespace navwatch::report
