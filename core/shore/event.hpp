#pragma once

#include <cstdint>
#include <string>

#include "core/message/navdat.hpp"

namespace navwatch::shore {

/// One line of the multiplexer's report.
struct Event {
    enum class Kind {
        sent,
        channel_busy,  ///< It waits for the channel.
        no_room,       ///< It did not fit in this slot, and waits for the next.
        interrupted,   ///< By distress, and waits its turn again.
        // After these it is out of the queue.
        too_long,  ///< For any slot.
        expired,
        withdrawn,
        refused,  ///< It never came into the queue.
        unsent,   ///< The run ended first.
    };

    Kind kind = Kind::sent;
    double unix_s = 0;
    std::string name;  ///< Untrusted.
    std::string id;
    NavdatPriority priority = NavdatPriority::routine;
    std::int64_t times_sent = 0;
    double duration_s = 0;  ///< What it took, or would take.
    std::string reason;

    /// The message is gone without ever having been on the air, and not because its sender took it back.
    [[nodiscard]] bool is_loss() const { return kind >= Kind::too_long && kind != Kind::withdrawn && times_sent == 0; }
};

/// A run that has no place in time counts seconds from its first sample.
enum class Timing { utc, from_start };

std::string to_text(const Event& event, Timing timing);
std::string to_json_line(const Event& event, Timing timing);

}  // namespace navwatch::shore
