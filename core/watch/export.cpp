#include "core/watch/export.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "core/geo/shape.hpp"
#include "core/message/units.hpp"
#include "core/report/geometry.hpp"
#include "core/report/read_message.hpp"
#include "core/watch/search.hpp"
#include "core/watch/watch_json.hpp"

namespace navwatch::watch {
namespace {

using report::Json;

struct FormatNames {
    std::string_view name;
    std::string_view media_type;
    std::string_view extension;
};

constexpr std::array<FormatNames, 5> format_names{{{"json", "application/json", "json"},
                                                   {"csv", "text/csv; charset=utf-8", "csv"},
                                                   {"geojson", "application/geo+json", "geojson"},
                                                   {"gpx", "application/gpx+xml", "gpx"},
                                                   {"text", "text/plain; charset=utf-8", "txt"}}};

/// The most that a spreadsheet's cell holds.
constexpr std::size_t most_cell_bytes = 32'000;

/// One message, ready to be written out.
struct Item {
    Entry entry;
    std::string time;
    std::string text;  ///< Its body, or for a call its fields.
    std::vector<geo::Shape> shapes;
};

/// Without the control characters that would command a terminal or a printer, or break XML.
std::string harmless(std::string_view text) {
    std::string clean;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const std::string_view rest = text.substr(at);
        const bool c1_control = rest.size() > 1 && rest[0] == '\xC2' && static_cast<unsigned char>(rest[1]) < 0xA0;
        if (c1_control || rest.starts_with("\uFFFE") || rest.starts_with("\uFFFF")) {
            at += c1_control ? 1 : 2;
        } else if (static_cast<unsigned char>(text[at]) >= ' ' || text[at] == '\n' || text[at] == '\t') {
            clean += text[at];
        }
    }
    return clean;
}

/// A record has a NAVDAT text but not its bytes, and there a gap is a note such as "[40 bytes missing]".
std::string with_gaps_marked(std::string text) {
    for (std::size_t at = text.find("missing]"); at != std::string::npos; at = text.find("missing]", at)) {
        text.replace(at, geo::lost_stretch.size(), geo::lost_stretch);
        if (const std::size_t note = text.rfind('[', at); note != std::string::npos) text[note] = '*';
    }
    return text;
}

Item read_item(const Json& record) {
    Item item{.entry = read_entry(record.at("watch")), .text = record.at("words").at("body")};
    item.time =
        item.entry.first.known || item.entry.origin == Origin::live ? format_iso_time(item.entry.first.unix_s) : "";
    item.shapes = item.entry.system == System::navdat ? geo::find_shapes(with_gaps_marked(item.text))
                                                      : report::shapes_of(report::read_message(record));
    if (item.text.empty()) {
        for (const Json& detail : record.at("words").at("details")) {
            item.text += fmt::format("{}: {}\n", detail.value("label", ""), detail.value("value", ""));
        }
    }
    item.text = harmless(item.text);
    return item;
}

/// What a reader must know before trusting it: "simulated, incomplete".
std::string cautions(const Entry& entry) {
    std::vector<std::string_view> words;
    if (entry.origin != Origin::live) words.emplace_back(entry.origin == Origin::simulated ? "simulated" : "replayed");
    if (!entry.complete) words.emplace_back("incomplete");
    if (entry.doubtful) words.emplace_back("doubtful");
    if (entry.out_of_date()) words.emplace_back(entry.cancelled_by ? "cancelled" : "expired");
    if (!entry.accepted) words.emplace_back("filtered out");
    return fmt::format("{}", fmt::join(words, ", "));
}

std::string heading(const Entry& entry) {
    const std::string caution = cautions(entry);
    return harmless(fmt::format("{} {}{}", display_name(entry.system), entry.title,
                                caution.empty() ? "" : fmt::format(" ({})", caution)));
}

std::string csv_cell(std::string_view text) {
    std::string cell = "\"";
    // A spreadsheet would take these for the start of a formula, even in quotes and after white space.
    const std::size_t first = text.find_first_not_of(" \t\n");
    if (first != std::string_view::npos && std::string_view("=+-@").find(text[first]) != std::string_view::npos)
        cell += '\'';
    for (const char c : text) {
        if (cell.size() >= most_cell_bytes && (c & 0xC0) != 0x80) return cell + " [cut short]\"";
        cell.append(c == '"' ? 2 : 1, c);
    }
    return cell + '"';
}

std::string as_csv(const std::vector<Item>& items) {
    // Without the byte order mark, Excel does not take it for UTF-8.
    std::string csv =
        "\uFEFFtime,system,frequency_khz,station,title,priority,origin,cautions,latitude,longitude,text\r\n";
    for (const auto& [entry, time, text, shapes] : items) {
        const geo::Position* place = shapes.empty() ? nullptr : &shapes[0].points.at(0);
        csv += fmt::format(
            "{},{},{:.1f},{},{},{},{},{},{},{}\r\n", time, display_name(entry.system), entry.frequency_hz / 1000,
            csv_cell(harmless(entry.station)), csv_cell(harmless(entry.title)), to_string(entry.priority),
            to_string(entry.origin), csv_cell(cautions(entry)),
            place != nullptr ? fmt::format("{:.5f},{:.5f}", place->latitude_deg, place->longitude_deg) : ",",
            csv_cell(text));
    }
    return csv;
}

std::string as_geojson(const std::vector<Item>& items) {
    Json features = Json::array();
    for (const auto& [entry, time, text, shapes] : items) {
        if (shapes.empty()) continue;
        const Json properties{{"title", heading(entry)},
                              {"time", time},
                              {"system", to_string(entry.system)},
                              {"frequency_hz", entry.frequency_hz},
                              {"station", entry.station},
                              {"priority", to_string(entry.priority)},
                              {"origin", to_string(entry.origin)},
                              {"complete", entry.complete},
                              {"out_of_date", entry.out_of_date()},
                              {"text", text}};
        features.push_back({{"type", "Feature"},
                            {"id", entry.id},
                            {"geometry", report::geometry_json(shapes)},
                            {"properties", properties}});
    }
    return report::dump({{"type", "FeatureCollection"}, {"features", features}}) + "\n";
}

std::string xml_element(std::string_view name, std::string_view text) {
    std::string escaped;
    for (const char c : text) escaped += c == '&' ? "&amp;" : c == '<' ? "&lt;" : c == '>' ? "&gt;" : std::string(1, c);
    return fmt::format("<{0}>{1}</{0}>", name, escaped);
}

std::string gpx_coordinates(const geo::Position& position) {
    // GPX has −180 but not 180.
    const double longitude_deg = position.longitude_deg > 179.999999 ? -180 : position.longitude_deg;
    return fmt::format(R"(lat="{:.6f}" lon="{:.6f}")", position.latitude_deg, longitude_deg);
}

/// GPX has no areas, so an area or a circle is a closed track. A plotter does not offer to steer along one.
std::vector<geo::Position> gpx_outline(const geo::Shape& shape) {
    std::vector<geo::Position> points = shape.points;
    if (shape.kind == geo::Shape::Kind::circle) {
        points.clear();
        for (int bearing_deg = 0; bearing_deg < 360; bearing_deg += 10) {
            points.push_back(geo::destination(shape.points.at(0), {shape.radius_nm, static_cast<double>(bearing_deg)}));
        }
    }
    if (shape.kind != geo::Shape::Kind::line) points.push_back(points.at(0));
    return points;
}

std::string as_gpx(const std::vector<Item>& items) {
    std::string waypoints;
    std::string tracks;  // The schema wants them after all waypoints.
    for (const Item& item : items) {
        const std::string label =
            xml_element("name", heading(item.entry)) + xml_element("desc", one_line(item.text, 2000));
        for (const geo::Shape& shape : item.shapes) {
            if (shape.kind == geo::Shape::Kind::point || shape.kind == geo::Shape::Kind::circle) {
                waypoints += fmt::format("<wpt {}>{}{}</wpt>\n", gpx_coordinates(shape.points.at(0)),
                                         item.time.empty() ? "" : xml_element("time", item.time), label);
            }
            if (shape.kind == geo::Shape::Kind::point) continue;
            tracks += "<trk>" + label + "<trkseg>";
            for (const geo::Position& point : gpx_outline(shape))
                tracks += fmt::format("<trkpt {}/>", gpx_coordinates(point));
            tracks += "</trkseg></trk>\n";
        }
    }
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
           "<gpx version=\"1.1\" creator=\"Navwatch\" xmlns=\"http://www.topografix.com/GPX/1/1\">\n" +
           waypoints + tracks + "</gpx>\n";
}

std::string as_text(const std::vector<Item>& items) {
    std::string pages;
    for (const Item& item : items) {
        std::vector<std::string> facts{item.time, format_frequency(item.entry.frequency_hz),
                                       harmless(item.entry.station)};
        std::erase(facts, "");
        pages += fmt::format("{}\n{}\n{}{}\n", heading(item.entry), fmt::join(facts, ", "), item.text,
                             item.text.ends_with('\n') ? "" : "\n");
    }
    return pages;
}

}  // namespace

std::string_view to_string(ExportFormat format) {
    return format_names[static_cast<std::size_t>(format)].name;
}

std::string_view media_type(ExportFormat format) {
    return format_names[static_cast<std::size_t>(format)].media_type;
}

std::string_view file_extension(ExportFormat format) {
    return format_names[static_cast<std::size_t>(format)].extension;
}

std::optional<ExportFormat> parse_export_format(std::string_view name) {
    for (std::size_t index = 0; index < format_names.size(); ++index) {
        if (format_names[index].name == name) return static_cast<ExportFormat>(index);
    }
    return std::nullopt;
}

std::string export_messages(std::span<const Json> records, ExportFormat format) {
    if (format == ExportFormat::json) return report::dump(Json::array_t(records.begin(), records.end())) + "\n";
    std::vector<Item> items;
    items.reserve(records.size());
    for (const Json& record : records) {
        if (record.contains("watch")) items.push_back(read_item(record));
    }
    if (format == ExportFormat::csv) return as_csv(items);
    if (format == ExportFormat::geojson) return as_geojson(items);
    return format == ExportFormat::gpx ? as_gpx(items) : as_text(items);
}

}  // namespace navwatch::watch
