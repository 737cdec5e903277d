#include "bridge/radio/rtl_tcp.hpp"

#include <arpa/inet.h>

#include <array>
#include <cstring>
#include <vector>

#include "bridge/radio/rtl2832.hpp"
#include "bridge/radio/tcp_connection.hpp"

namespace navwatch::bridge {
namespace {

/// It reads on the source's own thread. While that is busy, the server queues, and no sample is lost.
class RtlTcp final : public Device {
public:
    RtlTcp(const RadioSpec& spec, const std::stop_token& stop)
        : connection_(spec.host, spec.port, stop), name_(spec.address()), hardware_(read_greeting(stop)) {}

    RtlTcp(const RtlTcp&) = delete;
    RtlTcp& operator=(const RtlTcp&) = delete;

    ~RtlTcp() override {
        if (setup_ && setup_->bias_tee) send({rtl2832::Code::bias_tee, 0});
    }

    [[nodiscard]] Facts facts() const override {
        constexpr double least_scan_rate_hz = 900e3;  // The server's buffer then fills in a seventh of a second.
        return {name_, hardware_, least_scan_rate_hz};
    }

    std::uint64_t tune(const tuning::Setup& setup) override {
        for (const rtl2832::Command& command : rtl2832::commands(setup_, setup)) {
            if (!send(command)) throw DeviceError("The connection was lost: the server takes no commands.");
        }
        setup_ = setup;
        return connection_.unread_bytes() / 2 + server_buffer_samples;
    }

    Block read() override {
        const std::size_t size = carried_ + connection_.receive(std::span(bytes_).subspan(carried_), longest_read);
        carried_ = size % 2;  // TCP may cut between I and Q.
        rtl2832::unpack(std::span(bytes_).first(size - carried_), samples_);
        if (carried_ != 0) bytes_[0] = bytes_[size - 1];
        return {.samples = samples_};
    }

private:
    /// rtl_tcp sends nothing of one of librtlsdr's default buffers until it is full.
    static constexpr std::uint64_t server_buffer_samples = 131'072;
    static constexpr std::chrono::seconds longest_greeting{3};

    tuning::Hardware read_greeting(const std::stop_token& stop) {
        std::array<std::uint8_t, 12> greeting{};  // "RTL0", the tuner, the number of its gains.
        const auto deadline = std::chrono::steady_clock::now() + longest_greeting;
        for (std::size_t size = 0; size < greeting.size();) {
            if (stop.stop_requested() || std::chrono::steady_clock::now() > deadline) {
                throw DeviceError("The server sends no greeting: it has stalled, or serves another client.");
            }
            size += connection_.receive(std::span(greeting).subspan(size), longest_read);
        }
        if (std::memcmp(greeting.data(), "RTL0", 4) != 0) throw DeviceError("The server there is not rtl_tcp.");
        std::uint32_t tuner = 0;
        std::memcpy(&tuner, &greeting[4], sizeof tuner);
        return tuning::guess_rtl_tcp(ntohl(tuner));
    }

    bool send(const rtl2832::Command& command) {
        std::array<std::uint8_t, 5> bytes{static_cast<std::uint8_t>(command.code)};
        const std::uint32_t value = htonl(command.value);
        std::memcpy(&bytes[1], &value, sizeof value);
        return connection_.send(bytes);
    }

    TcpConnection connection_;
    std::string name_;
    tuning::Hardware hardware_;
    std::optional<tuning::Setup> setup_;
    std::array<std::uint8_t, 32'768> bytes_{};
    std::size_t carried_ = 0;
    std::vector<dsp::Sample> samples_;
};

}  // namespace

std::unique_ptr<Device> open_rtl_tcp(const RadioSpec& spec, const std::stop_token& stop) {
    return std::make_unique<RtlTcp>(spec, stop);
}

}  // namespace navwatch::bridge
