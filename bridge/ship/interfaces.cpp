#include "bridge/ship/interfaces.hpp"

#include <chrono>

#include "bridge/clock.hpp"
#include "bridge/ship/folder.hpp"
#include "bridge/ship/mqtt.hpp"
#include "bridge/ship/switchboard.hpp"
#include "bridge/ship/trouble_log.hpp"

namespace navwatch::bridge {
namespace {

report::Json with_health(report::Json json, const ship::Health& health) {
    json["state"] = health.up ? "up" : health.problem.empty() ? "starting" : "down";
    json["problem"] = health.problem.empty() ? report::Json() : report::Json(health.problem);
    json["sent"] = health.sent;
    json["queued"] = health.queued;
    json["dropped"] = health.dropped;
    return json;
}

report::Json port_json(const ship::Port& port) {
    report::Json json =
        with_health({{"name", port.settings().name}, {"type", to_string(port.settings().type)}}, port.link().health());
    json["listening_port"] = report::or_null(port.link().listening_port());
    json["clients"] = report::or_null(port.link().clients());
    json["lines_read"] = port.lines_read();
    json["lines_damaged"] = port.lines_damaged();
    json["fixes"] = port.fixes();
    return json;
}

}  // namespace

struct ShipInterfaces::Parts {
    Parts(const ship::Settings& settings, const Callbacks& callbacks)
        : switchboard(settings.ports, callbacks), troubles(callbacks.log) {
        if (!settings.folder.empty()) folder.emplace(settings.folder);
        if (settings.mqtt) mqtt.emplace(*settings.mqtt);
    }

    ship::Switchboard switchboard;
    std::optional<ship::Folder> folder;
    std::optional<ship::Mqtt> mqtt;
    ship::TroubleLog troubles;
    double steady_s = 0;
    std::optional<double> status_steady_s;
};

void ShipInterfaces::check(const report::Json& settings) {
    ship::parse_settings(settings);
}

ShipInterfaces::ShipInterfaces(const report::Json& settings, const Callbacks& callbacks)
    : parts_(std::make_unique<Parts>(ship::parse_settings(settings), callbacks)) {}

ShipInterfaces::~ShipInterfaces() = default;

void ShipInterfaces::send(const Message& message, const report::Json& stored_form) {
    if (message.origin != Origin::live) return;
    parts_->switchboard.add(message);
    if (parts_->folder) parts_->folder->add(message);
    if (parts_->mqtt) parts_->mqtt->add(message, report::dump(stored_form));
}

void ShipInterfaces::set_alarms(std::vector<watch::Alarm> alarms) {
    parts_->switchboard.set_alarms(std::move(alarms));
}

bool ShipInterfaces::wants_status() const {
    const auto& last_s = parts_->status_steady_s;
    return parts_->mqtt && (!last_s || parts_->steady_s >= *last_s + parts_->mqtt->settings().status_interval_s);
}

void ShipInterfaces::publish_status(const report::Json& status) {
    if (!wants_status()) return;
    parts_->status_steady_s = parts_->steady_s;
    parts_->mqtt->set_status(report::dump(status));
}

void ShipInterfaces::tick() {
    tick(std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count());
}

void ShipInterfaces::tick(double steady_s) {
    Parts& parts = *parts_;
    parts.steady_s = steady_s;
    parts.switchboard.tick({.unix_s = now_unix_s(), .steady_s = steady_s});
    for (const ship::Port& port : parts.switchboard.ports()) {
        parts.troubles.observe(&port, port.settings().name, port.link().health());
    }
    if (parts.folder) parts.troubles.observe(&parts.folder, parts.folder->path(), parts.folder->health());
    if (parts.mqtt)
        parts.troubles.observe(&parts.mqtt, "MQTT broker " + parts.mqtt->settings().host, parts.mqtt->health());
}

report::Json ShipInterfaces::status() const {
    report::Json json{{"ports", report::Json::array()}, {"folder", nullptr}, {"mqtt", nullptr}};
    for (const ship::Port& port : parts_->switchboard.ports()) json["ports"].push_back(port_json(port));
    if (const auto& folder = parts_->folder)
        json["folder"] = with_health({{"path", folder->path().string()}}, folder->health());
    if (const auto& mqtt = parts_->mqtt) {
        json["mqtt"] =
            with_health({{"host", mqtt->settings().host}, {"topic", mqtt->settings().topic}}, mqtt->health());
    }
    return json;
}

}  // namespace navwatch::bridge
