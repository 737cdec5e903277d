#include "core/watch/alarm.hpp"

#include <array>

namespace navwatch::watch {

std::string_view to_string(AlarmKind kind) {
    constexpr std::array<std::string_view, 7> names{
        "distress", "search_and_rescue", "urgency", "store_fault", "lost_source", "lost_position", "missed_broadcast"};
    return names[static_cast<std::size_t>(kind)];
}

}  // namespace navwatch::watch
