#pragma once

#include <optional>
#include <string>

#include "core/geo/position.hpp"
#include "core/message/message.hpp"
#include "core/shore/fields.hpp"

/// Recipients, as people type them. All throw FieldError.
namespace navwatch::shore {

std::optional<std::string> read_mmsi(Fields& fields, std::string_view name);
std::optional<geo::Position> read_position(Fields& fields, std::string_view name);

/// A group's identity has one leading zero, and a coast station's two (ITU-R M.585).
inline bool is_group(std::string_view mmsi) {
    return mmsi.starts_with('0') && !mmsi.starts_with("00");
}

/// From "to", or "area" and "zone".
NavdatAddress read_navdat_address(Fields& fields);

/// The smallest rectangle of whole degrees that holds "area".
std::optional<DscArea> read_dsc_area(Fields& fields);

}  // namespace navwatch::shore
