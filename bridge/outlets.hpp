#pragma once

#include <functional>
#include <string>

#include "bridge/recorder.hpp"
#include "bridge/status_board.hpp"

namespace navwatch::bridge {

/// Where a feed's results go. Each may be used from any feed's thread.
struct Outlets {
    StatusBoard& board;
    Recorder& recorder;
    std::function<void(const std::string&)> publish_frame;
    std::function<void()> publish_status;
    std::function<void(Message)> keep_message;
    std::function<void(const std::string&)> log;
};

}  // namespace navwatch::bridge
