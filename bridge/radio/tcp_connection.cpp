#include "bridge/radio/tcp_connection.hpp"

#include <fmt/format.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cerrno>
#include <memory>
#include <system_error>

#include "bridge/radio/device.hpp"

namespace navwatch::bridge {
namespace {

constexpr std::chrono::seconds longest_connect{3};

bool becomes_ready(int socket, short events, std::chrono::milliseconds wait) {
    pollfd watched{.fd = socket, .events = events};
    return poll(&watched, 1, static_cast<int>(wait.count())) > 0;
}

/// Returns an errno value, or 0.
int connect_patiently(int socket, const addrinfo& address, const std::stop_token& stop) {
    if (connect(socket, address.ai_addr, address.ai_addrlen) == 0) return 0;
    if (errno != EINPROGRESS) return errno;
    for (auto left = longest_connect / Device::longest_read; left > 0 && !stop.stop_requested(); --left) {
        if (!becomes_ready(socket, POLLOUT, Device::longest_read)) continue;
        int error = 0;
        socklen_t size = sizeof error;
        return getsockopt(socket, SOL_SOCKET, SO_ERROR, &error, &size) == 0 ? error : errno;
    }
    return ETIMEDOUT;
}

}  // namespace

TcpConnection::TcpConnection(const std::string& host, int port, const std::stop_token& stop) {
    const addrinfo hints{.ai_socktype = SOCK_STREAM};
    addrinfo* found = nullptr;
    if (const int result = getaddrinfo(host.c_str(), std::to_string(port).c_str(), &hints, &found); result != 0) {
        throw DeviceError(fmt::format("The host {} cannot be found: {}.", host, gai_strerror(result)));
    }
    const std::unique_ptr<addrinfo, decltype(&freeaddrinfo)> addresses(found, freeaddrinfo);

    int error = 0;
    for (const addrinfo* address = found; address != nullptr; address = address->ai_next) {
        socket_ = socket(address->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
        error = socket_ < 0 ? errno : connect_patiently(socket_, *address, stop);
        if (error == 0) {
            const int on = 1;
            setsockopt(socket_, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
            return;
        }
        if (socket_ >= 0) close(socket_);
    }
    throw DeviceError(fmt::format("Cannot connect: {}. Is rtl_tcp running there, and listening on that address (-a)?",
                                  std::generic_category().message(error)));
}

TcpConnection::~TcpConnection() {
    close(socket_);
}

// NOLINTNEXTLINE(readability-make-member-function-const): the socket changes, though its number does not.
std::size_t TcpConnection::receive(std::span<std::uint8_t> bytes, std::chrono::milliseconds wait) {
    if (!becomes_ready(socket_, POLLIN, wait)) return 0;
    const ssize_t count = recv(socket_, bytes.data(), bytes.size(), 0);
    if (count > 0) return static_cast<std::size_t>(count);
    if (count == 0) throw DeviceError("The server closed the connection.");
    if (errno == EAGAIN || errno == EINTR) return 0;
    throw DeviceError(fmt::format("The connection was lost: {}.", std::generic_category().message(errno)));
}

// NOLINTNEXTLINE(readability-make-member-function-const)
bool TcpConnection::send(std::span<const std::uint8_t> bytes) {
    return ::send(socket_, bytes.data(), bytes.size(), MSG_NOSIGNAL) == static_cast<ssize_t>(bytes.size());
}

std::size_t TcpConnection::unread_bytes() const {
    int count = 0;
    return ioctl(socket_, FIONREAD, &count) == 0 ? static_cast<std::size_t>(count) : 0;
}

}  // namespace navwatch::bridge
