#pragma once

#include <mutex>
#include <optional>
#include <thread>

#include "bridge/ship/backlog.hpp"
#include "bridge/ship/mqtt_session.hpp"
#include "core/message/message.hpp"

namespace navwatch::bridge::ship {

/// Publishes to a broker, on a thread, because libmosquitto waits while it looks a name up. A message is kept until
/// the broker has acknowledged it, and sent again after a lost connection.
class Mqtt {
public:
    explicit Mqtt(MqttSettings settings);

    void add(const Message& message, const std::string& json);

    /// Only the newest is kept.
    void set_status(std::string json);

    [[nodiscard]] const MqttSettings& settings() const { return settings_; }
    [[nodiscard]] Health health() const { return backlog_.health(); }

private:
    void run(const std::stop_token& stop);
    void converse(MqttSession& session, const std::stop_token& stop);
    bool deliver_next(MqttSession& session);
    void note_failure();
    void publish_status(MqttSession& session);

    MqttSettings settings_;
    Backlog<Publication> backlog_;
    Backlog<Publication>::Ticket in_flight_;
    int failures_ = 0;  ///< Connections in a row that ended while a message was in flight.
    std::mutex status_mutex_;
    std::optional<std::string> status_;
    std::jthread thread_;
};

}  // namespace navwatch::bridge::ship
