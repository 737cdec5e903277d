#pragma once

#include <optional>
#include <string>

#include "core/message/message.hpp"
#include "core/watch/navigator.hpp"
#include "core/watch/settings.hpp"

namespace navwatch::watch {

struct Acceptance {
    bool accepted = true;
    std::string note;  ///< Why it was not accepted, or what had to be assumed to accept it.
};

/// Whether a message is for this ship and passes its filters. Whatever is in doubt is accepted, with a note.
Acceptance judge(const Message& message, const Settings& settings, const std::optional<ShipPosition>& ship);

/// No filter rejects these (M.2058-1 Table 27).
bool is_protected_navdat_subject(int subject);

}  // namespace navwatch::watch
