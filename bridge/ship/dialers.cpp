#include "bridge/ship/dialers.hpp"

#include <fcntl.h>
#include <poll.h>

#include <utility>

#include "bridge/ship/health.hpp"

namespace navwatch::bridge::ship {

std::optional<speed_t> serial_speed(int baud) {
    constexpr std::pair<int, speed_t> speeds[] = {{300, B300},     {600, B600},       {1200, B1200},    {2400, B2400},
                                                  {4800, B4800},   {9600, B9600},     {19200, B19200},  {38400, B38400},
                                                  {57600, B57600}, {115200, B115200}, {230400, B230400}};
    for (const auto& [rate, speed] : speeds) {
        if (rate == baud) return speed;
    }
    return std::nullopt;
}

host::Descriptor open_serial(const std::string& device, int baud) {
    host::Descriptor line(open(device.c_str(), O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
    if (line.get() < 0) fail(errno == EACCES ? "cannot open (is this user in the group dialout?)" : "cannot open");
    termios mode{};
    if (tcgetattr(line.get(), &mode) != 0) fail("not a serial port");
    cfmakeraw(&mode);
    mode.c_iflag &= ~static_cast<tcflag_t>(IXOFF);
    mode.c_cflag = (mode.c_cflag & ~static_cast<tcflag_t>(CSTOPB | CRTSCTS)) | CLOCAL | CREAD;
    cfsetspeed(&mode, serial_speed(baud).value());
    if (tcsetattr(line.get(), TCSANOW, &mode) != 0) fail("cannot set the baud rate");
    return line;
}

std::optional<host::Descriptor> TcpDialer::poll(double steady_s) {
    int error = 0;
    if (!socket_) {
        if (untried_.empty()) untried_ = lookup_.poll();
        if (untried_.empty()) return std::nullopt;
        const Address address = untried_.front();
        untried_.erase(untried_.begin());
        socket_.emplace(open_socket(address, SOCK_STREAM));
        keep_alive(*socket_);
        dialled_steady_s_ = steady_s;
        if (connect(socket_->get(), address.get(), address.size) != 0 && errno != EINPROGRESS) error = errno;
    }
    if (error == 0) error = progress(steady_s);
    if (error == EINPROGRESS) return std::nullopt;

    host::Descriptor socket = std::move(*socket_);
    socket_.reset();
    if (error != 0 && untried_.empty()) fail("cannot connect", error);
    if (error != 0) return std::nullopt;
    untried_.clear();
    return socket;
}

/// 0 once connected, else an errno value.
int TcpDialer::progress(double steady_s) const {
    constexpr double patience_s = 10;
    pollfd writable{.fd = socket_->get(), .events = POLLOUT};
    if (::poll(&writable, 1, 0) <= 0) return steady_s < dialled_steady_s_ + patience_s ? EINPROGRESS : ETIMEDOUT;
    int error = 0;
    socklen_t size = sizeof error;
    return getsockopt(socket_->get(), SOL_SOCKET, SO_ERROR, &error, &size) == 0 ? error : errno;
}

}  // namespace navwatch::bridge::ship
