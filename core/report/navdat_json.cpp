#include <fmt/format.h>

#include "core/report/geometry.hpp"
#include "core/report/json.hpp"
#include "core/report/words.hpp"

namespace navwatch::report {
namespace {

Json navdat_address_json(const NavdatAddress& address) {
    Json json{{"kind", to_string(address.audience)}};
    if (address.audience == NavdatAudience::all_ships) return json;
    json[address.audience == NavdatAudience::area ? "text" : "mmsi"] = address.text;
    if (const auto area = parse_area(address)) {
        json["zone"] = area->zone != 0 ? Json(area->zone) : Json();
        for (const NavdatArea::Corner& corner : area->corners) {
            json["corners"].push_back({rounded(corner.longitude_deg, 5), rounded(corner.latitude_deg, 5)});
        }
    }
    return json;
}

/// The fields that `describe` gives for the value or, without one, the same names with null.
template <typename Value, typename Describe>
Json fields_or_nulls(const std::optional<Value>& value, Describe describe) {
    Json fields = describe(value.value_or(Value{}));
    if (!value) {
        for (Json& field : fields) field = nullptr;
    }
    return fields;
}

Json navdat_head_json(const NavdatHead& head) {
    return {{"subject", head.subject},
            {"subject_name", navdat_subject_name(head.subject)},
            {"number", head.number},
            {"priority", static_cast<int>(head.priority)},
            {"priority_name", to_string(head.priority)},
            {"to", navdat_address_json(head.to)},
            {"broadcast_count", head.broadcast_count},
            {"bytes", head.bytes},
            {"packets", head.packets},
            {"name", head.name.empty() ? Json() : Json(head.name)}};
}

Json navdat_broadcast_json(const NavdatBroadcast& broadcast) {
    const auto& id = broadcast.transmitter_id;
    return {
        {"navarea", id ? Json() : Json(broadcast.navarea)},
        {"station", id ? Json() : Json(broadcast.station)},
        {"transmitter_id", id ? Json(fmt::format("{:010}", *id)) : Json()},
        {"slot_date", broadcast.day != 0 ? Json(fmt::format("{:02}-{:02}", broadcast.month, broadcast.day)) : Json()},
        {"slot_start_utc", fmt::format("{:02}:{:02}", broadcast.start_hour, broadcast.start_minute)},
        {"slot_minutes", broadcast.duration_min}};
}

Json navdat_format_json(const NavdatFormat& format) {
    return {{"profile", to_string(format.profile)},
            {"mode", to_string(format.mode)},
            {"bandwidth_khz", kilohertz(format.bandwidth)},
            {"qam", points(format.modulation)},
            {"rate", to_string(format.rate)}};
}

Json navdat_mis_json(const NavdatMis& mis) {
    return {{"profile", to_string(mis.profile)},
            {"mode", mis.mode ? Json(to_string(*mis.mode)) : Json()},
            {"bandwidth_khz", kilohertz(mis.bandwidth)},
            {"qam", points(mis.modulation)},
            {"rate", mis.rate ? Json(to_string(*mis.rate)) : Json()},
            {"tis_qam", points(mis.tis_modulation)}};
}

Json navdat_tis_json(const NavdatTis& tis) {
    Json json = navdat_format_json({{}, tis.mode, tis.bandwidth, tis.modulation, tis.rate});
    json.erase("profile");
    json.update(navdat_broadcast_json(tis.broadcast));
    return json;
}

Json navdat_curve_json(const std::vector<float>& values_db) {
    Json json = Json::array();
    for (const float value : values_db) json.push_back(rounded(value, 1));
    return json;
}

Json navdat_signal_json(const NavdatSignal& signal) {
    Json constellation = Json::array();
    for (const auto point : signal.constellation) {
        constellation.push_back({rounded(point.real(), 2), rounded(point.imag(), 2)});
    }
    return {{"mode", to_string(signal.mode)},
            {"bandwidth_khz", kilohertz(signal.bandwidth)},
            {"mirrored", signal.mirrored},
            {"signal_dbfs", rounded(signal.level_dbfs, 1)},
            {"mer_db", rounded(signal.mer_db, 1)},
            {"clock_ppm", rounded(signal.clock_ppm, 0)},
            {"delay_spread_ms", rounded(signal.delay_spread_ms, 2)},
            {"doppler_spread_hz", rounded(signal.doppler_spread_hz, 2)},
            {"carrier_spacing_hz", rounded(signal.carrier_spacing_hz, 3)},
            {"constellation", constellation},
            {"response_db", navdat_curve_json(signal.response_db)},
            {"noise_db", navdat_curve_json(signal.noise_db)}};
}

Json navdat_progress_json(const NavdatProgress& progress) {
    Json json = fields_or_nulls(progress.head, navdat_head_json);
    json["bytes_received"] = progress.bytes_received;
    json["packets_received"] = progress.packets_received;
    json["on_air"] = progress.on_air;
    return json;
}

}  // namespace

void add_fields(Json& json, const NavdatContent& content) {
    json.update(fields_or_nulls(content.broadcast, navdat_broadcast_json));
    json.update(fields_or_nulls(content.head, navdat_head_json));
    if (!content.head) json["bytes"] = content.data.size();
    json["subject_letter"] = content.tag ? Json(std::string(1, content.tag->subject_letter)) : Json();
    if (content.tag) {
        json["subject"] = content.tag->subject;
        json["subject_name"] = navdat_subject_name(content.tag->subject);
        json["number"] = content.tag->number;
    }
    json["md5_ok"] = content.md5_ok ? Json(*content.md5_ok) : Json();
    if (content.format.profile == NavdatProfile::jtt) json["slot_minutes"] = nullptr;
    json["media_type"] = content.media_type;
    json["missing"] = Json::array();
    for (const ByteRange& range : content.missing) {
        json["missing"].push_back({{"offset", range.offset}, {"bytes", range.length}});
    }
    if (content.end_missing) json["missing"].push_back({{"offset", content.data.size()}, {"bytes", nullptr}});
    json["missing_packets"] = content.missing_packets;
    json["copies"] = content.copies;
    json.update(navdat_format_json(content.format));
    json["conventions"] = content.conventions;
    if (content.is_text()) {
        json["text"] = to_words(content).body;
        json["geometry"] = geometry_json(shapes_of(content));
    }
}

void add_fields(Json& json, const NavdatStatus& status) {
    json.update(fields_or_nulls(status.signal, navdat_signal_json));
    json["format"] = status.format ? navdat_format_json(*status.format) : Json();
    json["mis"] = status.mis ? navdat_mis_json(*status.mis) : Json();
    json["tis"] = status.tis ? navdat_tis_json(*status.tis) : Json();
    json["ber"] = rounded(status.ber, 6);
    json["presignal_ber"] = rounded(status.presignal_ber, 6);
    json["presignal"] = status.presignal;
    json["blocks_decoded"] = status.blocks_decoded;
    json["blocks_lost"] = status.blocks_lost;
    json["conventions"] = status.conventions;
    json["problem"] = status.problem.empty() ? Json() : Json(status.problem);
    json["files"] = Json::array();
    for (const NavdatProgress& progress : status.files) json["files"].push_back(navdat_progress_json(progress));
}

}  // namespace navwatch::report
