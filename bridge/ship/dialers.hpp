#pragma once

#include <termios.h>

#include <optional>
#include <string>
#include <vector>

#include "bridge/ship/address.hpp"
#include "host/descriptor.hpp"

// The ways to reach a peer. Each throws std::runtime_error when it cannot.
namespace navwatch::bridge::ship {

std::optional<speed_t> serial_speed(int baud);

/// Eight data bits, no parity, one stop bit and no flow control, as IEC 61162-1 has it.
host::Descriptor open_serial(const std::string& device, int baud);

/// Connects to each of a host's addresses in turn.
class TcpDialer {
public:
    TcpDialer(const std::string& host, int port) : lookup_(host, port) {}

    /// The connection, once there is one.
    std::optional<host::Descriptor> poll(double steady_s);

private:
    [[nodiscard]] int progress(double steady_s) const;

    Lookup lookup_;
    std::vector<Address> untried_;
    std::optional<host::Descriptor> socket_;
    double dialled_steady_s_ = 0;
};

}  // namespace navwatch::bridge::ship
