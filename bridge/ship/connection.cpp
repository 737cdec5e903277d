#include "bridge/ship/connection.hpp"

#include <sys/socket.h>
#include <termios.h>

#include <array>

namespace navwatch::bridge::ship {

Connection::Connection(host::Descriptor descriptor, Peer peer)
    : descriptor_(std::move(descriptor)), peer_(peer), is_terminal_(isatty(descriptor_.get()) == 1) {}

Connection::~Connection() {
    if (is_terminal_) tcflush(descriptor_.get(), TCOFLUSH);  // Or closing would wait for a slow line to drain.
}

bool Connection::read(std::vector<Link::Heard>& heard) {
    std::array<char, 16384> buffer;  // One read a tick, so that a flood cannot hold up the bridge.
    const ssize_t count = ::read(descriptor_.get(), buffer.data(), buffer.size());
    if (count < 0 && errno != EAGAIN && errno != EINTR) fail("the connection was lost");
    if (count <= 0) return count < 0;
    for (std::string& line : splitter_.add({buffer.data(), static_cast<std::size_t>(count)})) {
        heard.push_back({peer_, std::move(line)});
    }
    return true;
}

void Connection::write(Outbox& outbox) {
    for (std::string_view bytes = outbox.next(); !bytes.empty(); bytes = outbox.next()) {
        const ssize_t count = is_terminal_ ? ::write(descriptor_.get(), bytes.data(), bytes.size())
                                           : ::send(descriptor_.get(), bytes.data(), bytes.size(), MSG_NOSIGNAL);
        if (count < 0 && errno != EAGAIN && errno != EINTR) fail("the connection was lost");
        if (count <= 0) return;
        outbox.consume(static_cast<std::size_t>(count));
    }
}

}  // namespace navwatch::bridge::ship
