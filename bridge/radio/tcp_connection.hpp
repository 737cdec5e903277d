#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <span>
#include <stop_token>
#include <string>

namespace navwatch::bridge {

/// A client's socket on which no call waits for long. Failures are DeviceErrors.
class TcpConnection {
public:
    TcpConnection(const std::string& host, int port, const std::stop_token& stop);
    TcpConnection(const TcpConnection&) = delete;
    TcpConnection& operator=(const TcpConnection&) = delete;
    ~TcpConnection();

    /// Returns how many bytes came: none if `wait` passed first.
    std::size_t receive(std::span<std::uint8_t> bytes, std::chrono::milliseconds wait);

    /// For short messages, which the system takes at once or not at all. False if it did not.
    bool send(std::span<const std::uint8_t> bytes);

    [[nodiscard]] std::size_t unread_bytes() const;

private:
    int socket_ = -1;
};

}  // namespace navwatch::bridge
