#pragma once

#include <sys/socket.h>

#include <future>
#include <optional>
#include <string>
#include <vector>

#include "host/descriptor.hpp"

namespace navwatch::bridge::ship {

struct Address {
    sockaddr_storage storage{};
    socklen_t size = sizeof storage;

    [[nodiscard]] const sockaddr* get() const { return reinterpret_cast<const sockaddr*>(&storage); }
};

/// Nothing if the host is a name.
std::optional<Address> numeric_address(const std::string& host, int port);

/// Looks a name up on a thread that nobody waits for, since a name server that is out of reach takes many seconds.
class Lookup {
public:
    Lookup(std::string host, int port) : host_(std::move(host)), port_(port) {}

    /// The host's addresses, or none yet. Throws if there are none. After either, the next call looks again.
    std::vector<Address> poll();

private:
    std::string host_;
    int port_;
    std::future<std::vector<Address>> answer_;
};

/// One that never blocks.
host::Descriptor open_socket(const Address& address, int type);

/// Also where a connection of an earlier run lingers, or another program listens to the same datagrams.
/// Returns the port, which the system chooses if it was 0.
int bind_socket(const host::Descriptor& socket, const Address& address);

void set_option(const host::Descriptor& socket, int level, int name, int value);

/// Makes a TCP connection send at once, and fail within about a minute if its peer vanishes.
void keep_alive(const host::Descriptor& socket);

}  // namespace navwatch::bridge::ship
