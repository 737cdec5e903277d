#pragma once

#include <poll.h>

#include <chrono>
#include <filesystem>
#include <string>
#include <thread>
#include <vector>

#include "bridge/ship/address.hpp"
#include "bridge/ship/interfaces.hpp"
#include "core/nmea/sentence.hpp"
#include "tests/support/catch.hpp"

namespace navwatch::bridge::ship {

inline Message live_navtex(const std::string& id, const std::string& text) {
    return {.content = NavtexContent{.id = id, .text = "ZCZC " + id + "\n" + text + "\nNNNN"},
            .complete = true,
            .frequency_hz = 518e3,
            .origin = Origin::live};
}

/// The interfaces with a watch that only takes notes, and a clock that runs fast.
struct Rig {
    explicit Rig(const std::string& settings)
        : interfaces(report::Json::parse(settings),
                     {.on_fix = [this](const watch::Fix& fix) { fixes.push_back(fix); },
                      .acknowledge = [this](const std::string& key) { acknowledged.push_back(key); },
                      .masks = [this] { return masks; },
                      .set_masks = [this](const watch::NavtexMasks& wanted) { masks = wanted; },
                      .stored_navtex = [this](double) { return stored; },
                      .log = [this](const std::string& line) { log += line + "\n"; }}) {
        interfaces.tick(steady_s);
    }

    void send(const Message& message) { interfaces.send(message, report::to_json(message)); }

    /// The limit only keeps a broken test from hanging.
    void until(const std::function<bool()>& holds) {
        const auto limit = std::chrono::steady_clock::now() + std::chrono::seconds(60);
        while (!holds()) {
            if (std::chrono::steady_clock::now() > limit) FAIL("waited in vain; " << report::dump(interfaces.status()));
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
            interfaces.tick(steady_s += 0.01);
        }
    }

    [[nodiscard]] report::Json port(std::size_t index = 0) const { return interfaces.status()["ports"][index]; }

    std::vector<watch::Fix> fixes;
    std::vector<std::string> acknowledged;
    watch::NavtexMasks masks{};
    std::vector<Message> stored;
    std::string log;
    double steady_s = 0;
    ShipInterfaces interfaces;
};

/// The ship's end of a connection, a serial line or a UDP port.
struct FarEnd {
    static FarEnd connected_to(int port, int type = SOCK_STREAM) {
        FarEnd end{host::Descriptor(socket(AF_INET, type, 0))};
        const Address address = numeric_address("127.0.0.1", port).value();
        REQUIRE(connect(end.descriptor.get(), address.get(), address.size) == 0);
        return end;
    }

    static FarEnd bound(int type) {
        const Address address = numeric_address("127.0.0.1", 0).value();
        FarEnd end{open_socket(address, type)};
        end.port = bind_socket(end.descriptor, address);
        return end;
    }

    [[nodiscard]] bool is_readable() const {
        pollfd watched{.fd = descriptor.get(), .events = POLLIN};
        return poll(&watched, 1, 0) > 0;
    }

    FarEnd accept(Rig& rig) const {
        REQUIRE(listen(descriptor.get(), 1) == 0);
        rig.until([&] { return is_readable(); });
        return {host::Descriptor(::accept(descriptor.get(), nullptr, nullptr))};
    }

    void write(const std::string& bytes) const { REQUIRE(host::write_all(descriptor.get(), bytes) == 0); }
    void say(const std::string& body) const { write(nmea::frame(body)); }

    void await(Rig& rig, const std::string& text) {
        rig.until([&] {
            char buffer[65536];
            const ssize_t count = is_readable() ? read(descriptor.get(), buffer, sizeof buffer) : 0;
            if (count > 0) heard.append(buffer, static_cast<std::size_t>(count));
            return has_heard(text);
        });
    }

    [[nodiscard]] bool has_heard(const std::string& text) const { return heard.find(text) != std::string::npos; }

    host::Descriptor descriptor;
    int port = 0;
    std::string heard;
};

/// A folder for the length of one test.
struct Scratch {
    Scratch() {
        std::string name = std::filesystem::temp_directory_path() / "navwatch-ship-XXXXXX";
        path = mkdtemp(name.data());
    }
    ~Scratch() { std::filesystem::remove_all(path); }

    std::filesystem::path path;
};

}  // namespace navwatch::bridge::ship
