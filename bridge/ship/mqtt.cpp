#include "bridge/ship/mqtt.hpp"

#include <fmt/format.h>

#include <chrono>
#include <stdexcept>
#include <utility>

#include "core/report/file_name.hpp"

namespace navwatch::bridge::ship {
namespace {

using Steady = std::chrono::steady_clock;

constexpr std::chrono::seconds longest_greeting{20};
constexpr std::chrono::seconds longest_farewell{2};

Publication presence(std::string payload) {
    return {.subtopic = "online", .payload = std::move(payload), .retained = true};
}

}  // namespace

Mqtt::Mqtt(MqttSettings settings)
    : settings_(std::move(settings)), thread_([this](const std::stop_token& stop) { run(stop); }) {}

void Mqtt::add(const Message& message, const std::string& json) {
    backlog_.add({fmt::format("messages/{}", to_string(message.system())), json}, json.size());
    const auto* file = std::get_if<NavdatContent>(&message.content);
    if (file == nullptr || !settings_.files) return;
    backlog_.add({"files/" + report::file_name(message), {file->data.begin(), file->data.end()}}, file->data.size());
}

void Mqtt::set_status(std::string json) {
    const std::lock_guard lock(status_mutex_);
    status_ = std::move(json);
}

void Mqtt::run(const std::stop_token& stop) {
    Backoff backoff;
    while (!stop.stop_requested()) {
        const auto began = Steady::now();
        try {
            MqttSession session(settings_, presence("false"));
            while (!session.is_accepted()) {
                if (stop.stop_requested()) return;
                if (Steady::now() > began + longest_greeting) throw std::runtime_error("the broker does not answer");
                backlog_.pause(stop, 0.01);  // During a TLS handshake the library returns without waiting.
                session.serve();
            }
            backlog_.report("");
            converse(session, stop);
        } catch (const std::runtime_error& error) {
            note_failure();
            backlog_.report(error.what());
            if (Steady::now() > began + 2 * longest_greeting) backoff.succeeded();
            backlog_.pause(stop, backoff.failed());
        }
    }
}

void Mqtt::converse(MqttSession& session, const std::stop_token& stop) {
    session.publish(presence("true"));
    while (!stop.stop_requested()) {
        deliver_next(session);
        session.serve();
    }
    const auto deadline = Steady::now() + longest_farewell;
    while (deliver_next(session) && Steady::now() < deadline) session.serve();
    session.publish(presence("false"));
    while (!session.is_all_acknowledged() && Steady::now() < deadline) session.serve();
    if (session.is_all_acknowledged()) session.disconnect();
}

/// One at a time, so that messages keep their order. False once nothing is left.
bool Mqtt::deliver_next(MqttSession& session) {
    if (!session.is_all_acknowledged()) return true;
    if (in_flight_) {
        backlog_.done(in_flight_);
        failures_ = 0;
    }
    in_flight_ = backlog_.front();
    if (in_flight_) session.publish(*in_flight_);
    publish_status(session);
    return !session.is_all_acknowledged();
}

/// A broker hangs up on a message that is too large for it, which must not hold up the others for ever.
void Mqtt::note_failure() {
    constexpr int most_failures = 10;
    if (in_flight_ && ++failures_ == most_failures) {
        backlog_.give_up(in_flight_);
        failures_ = 0;
    }
    in_flight_.reset();
}

void Mqtt::publish_status(MqttSession& session) {
    std::unique_lock lock(status_mutex_);
    std::optional<std::string> status = std::exchange(status_, std::nullopt);
    lock.unlock();
    if (status) session.publish({.subtopic = "status", .payload = std::move(*status), .retained = true});
}

}  // namespace navwatch::bridge::ship
