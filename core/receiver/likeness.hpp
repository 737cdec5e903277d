#pragma once

#include <cstddef>

#include "core/message/message.hpp"

namespace navwatch::receiver {

/// Whether two messages of one system may be copies of each other, allowing for what either has lost.
bool say_the_same(const Message& a, const Message& b);

/// The characters, symbols or bytes that arrived.
std::size_t amount_received(const Message& message);

}  // namespace navwatch::receiver
