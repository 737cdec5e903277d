#pragma once

#include <memory>
#include <optional>
#include <set>
#include <string>

#include "bridge/ship/settings.hpp"

struct mosquitto;

namespace navwatch::bridge::ship {

struct Publication {
    std::string subtopic;
    std::string payload;
    bool retained = false;
};

/// One connection to a broker, for one thread. Every method throws std::runtime_error once it has failed.
class MqttSession {
public:
    /// The broker publishes `last_will` if the connection is lost.
    MqttSession(const MqttSettings& settings, const Publication& last_will);

    /// Reads and writes, and waits a tenth of a second at most.
    void serve();

    [[nodiscard]] bool is_accepted() const { return connect_result_ == 0; }

    /// At least once: QoS 1.
    void publish(const Publication& publication);
    [[nodiscard]] bool is_all_acknowledged() const { return unacknowledged_.empty(); }

    /// Leaves so that the last will is not published.
    void disconnect();

private:
    void log_in(const MqttSettings& settings);
    void secure(const TlsSettings& tls);
    void listen_to_library();
    void require(int result, const std::string& what) const;

    std::string topic_;
    std::optional<int> connect_result_;
    std::set<int> unacknowledged_;
    std::string library_error_;
    std::unique_ptr<mosquitto, void (*)(mosquitto*)> client_;
};

}  // namespace navwatch::bridge::ship
