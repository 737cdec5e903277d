#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/message/message.hpp"

/// The part of the self-test that is the same in the program and in the page (M.2058-1 A3-4.1.13).
namespace navwatch::selftest {

struct Step {
    std::string name;
    bool passed = false;
    std::string detail;
};

struct DecoderTest {
    std::vector<Step> steps;
    /// What was received, labelled simulated, for the tests of the store and the display. The DSC call is a distress
    /// alert from a ship that cannot exist.
    std::vector<Message> messages;
};

/// Sends a signal of each system, in noise and off tune, through the whole receiver. It takes about a second.
DecoderTest test_decoders();

/// Checks that the messages raise an alarm, which outlasts a restart and ends only when it is acknowledged.
Step test_alarm(const std::vector<Message>& messages);

}  // namespace navwatch::selftest
