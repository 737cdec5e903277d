#pragma once

#include <optional>
#include <variant>

#include "core/message/message.hpp"

namespace navwatch {

enum class ChannelState {
    no_signal,
    searching,  ///< Something is there, but the decoder has no lock.
    receiving,  ///< Locked on a signal that is certainly of this system.
};

struct DecoderStatus {
    ChannelState state = ChannelState::no_signal;
    std::optional<double> snr_db;     ///< As in a Message.
    std::optional<double> offset_hz;  ///< The signal's centre, from the channel's.
    std::variant<std::monostate, NavdatStatus, NavtexStatus> detail;
};

struct ChannelStatus {
    int id = 0;  ///< Unique within one receiver.
    System system = System::navtex;
    double frequency_hz = 0;  ///< As in a Message.
    double bandwidth_hz = 0;
    bool found_by_search = false;
    double level_dbfs = 0;  ///< Signal and noise together.
    DecoderStatus decoder;
};

}  // namespace navwatch
