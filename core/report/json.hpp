#pragma once

#include <nlohmann/json.hpp>

#include <cmath>
#include <optional>
#include <string>

#include "core/message/message.hpp"
#include "core/message/status.hpp"

/// The one JSON form of messages and status, for the command line, the bridge and the page.
namespace navwatch::report {

using Json = nlohmann::ordered_json;

/// Without the bytes of a NAVDAT file.
Json to_json(const Message& message);
Json to_json(const ChannelStatus& status);

/// The message as the page shows it.
Json words_json(const Message& message);

std::string_view to_string(ChannelState state);

/// One line. Bytes that are not UTF-8 become U+FFFD.
std::string dump(const Json& json);

// Each system adds its own fields.
void add_fields(Json& json, const NavdatContent& content);
void add_fields(Json& json, const NavtexContent& content);
void add_fields(Json& json, const DscContent& content);
void add_fields(Json& json, const NavdatStatus& status);
void add_fields(Json& json, const NavtexStatus& status);

template <typename T>
Json or_null(const std::optional<T>& value) {
    return value ? Json(*value) : Json(nullptr);
}

inline Json rounded(const std::optional<double>& value, int decimals) {
    if (!value) return nullptr;
    const double scale = std::pow(10.0, decimals);
    return std::round(*value * scale) / scale + 0.0;  // Adding zero turns −0 into 0.
}

}  // namespace navwatch::report
