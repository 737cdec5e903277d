#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace navwatch::watch {

/// The gravest first.
enum class AlarmKind {
    distress,
    search_and_rescue,
    urgency,
    store_fault,
    lost_source,
    lost_position,
    missed_broadcast
};

std::string_view to_string(AlarmKind kind);  ///< "search_and_rescue"

/// Something that needs a person's attention. One that a message raised ends when it is acknowledged; a warning
/// stays, acknowledged or not, for as long as its cause does.
struct Alarm {
    std::string key;  ///< Names it for acknowledging.
    AlarmKind kind = AlarmKind::distress;
    std::string text;  ///< One line. It may quote received text.
    double raised_unix_s = 0;
    bool acknowledged = false;
    std::optional<std::int64_t> message_id;

    /// Whether it sounds until someone acknowledges it.
    [[nodiscard]] bool sounds() const { return kind <= AlarmKind::urgency; }

    bool operator==(const Alarm&) const = default;
};

}  // namespace navwatch::watch
