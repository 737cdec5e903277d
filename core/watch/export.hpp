#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "core/report/json.hpp"

namespace navwatch::watch {

enum class ExportFormat { json, csv, geojson, gpx, text };

std::string_view to_string(ExportFormat format);
std::optional<ExportFormat> parse_export_format(std::string_view name);
std::string_view media_type(ExportFormat format);
std::string_view file_extension(ExportFormat format);

/// `records` are messages as the stores keep them: report::to_json(), with `words` and the entry as `watch`.
/// GeoJSON and GPX hold those that give a position. Received text stays text in each format.
std::string export_messages(std::span<const report::Json> records, ExportFormat format);

}  // namespace navwatch::watch
