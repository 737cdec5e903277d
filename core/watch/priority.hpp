#pragma once

#include <optional>

#include "core/message/message.hpp"
#include "core/watch/alarm.hpp"

namespace navwatch::watch {

/// The Radio Regulations' four, which NAVDAT sends as they are.
using Priority = NavdatPriority;

/// Search and rescue ranks as distress, and a warning at least as safety.
Priority priority_of(const Message& message);

/// The alarm that the message sounds, if it is live and for this ship.
std::optional<AlarmKind> alarm_of(const Message& message);

}  // namespace navwatch::watch
