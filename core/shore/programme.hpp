#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/shore/multiplexer.hpp"

namespace navwatch::shore {

inline constexpr int programme_version = 1;

/// What a station is to send, as its user wrote it.
struct Programme {
    struct Order {
        Fields fields;
        Content content;
    };

    Fields service;
    std::vector<Slot> slots;
    std::optional<std::int64_t> start_unix_s;
    Fields defaults;  ///< For every message.
    std::vector<Order> messages;

    /// Whether it has slots or dates, and so must know the time at which it runs.
    [[nodiscard]] bool needs_calendar() const;
};

/// Gives the bytes of a file that a programme names, or throws std::runtime_error with the cause.
using FileLoader = std::function<std::string(const std::string& name)>;

/// JSON in any Unicode encoding. Throws std::invalid_argument, naming the field or the line.
Programme parse_programme(std::string_view json, const FileLoader& load);

/// One JSON object of a message's fields. Throws likewise.
Fields parse_message_fields(std::string_view json);

/// With all the programme's messages in its queue. Throws FieldError.
Multiplexer make_multiplexer(const Programme& programme, std::int64_t start_unix_s);

}  // namespace navwatch::shore
