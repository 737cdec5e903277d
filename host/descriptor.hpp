#pragma once

#include <unistd.h>

#include <string_view>
#include <utility>

namespace navwatch::host {

/// Owns a file descriptor, which is negative if opening failed.
class Descriptor {
public:
    explicit Descriptor(int fd) : fd_(fd) {}
    Descriptor(Descriptor&& other) noexcept : fd_(std::exchange(other.fd_, -1)) {}
    Descriptor& operator=(Descriptor&&) = delete;
    ~Descriptor() {
        if (fd_ >= 0) ::close(fd_);
    }

    [[nodiscard]] int get() const { return fd_; }

private:
    int fd_;
};

/// Returns 0, or the errno of the failure.
int write_all(int fd, std::string_view bytes);

}  // namespace navwatch::host
