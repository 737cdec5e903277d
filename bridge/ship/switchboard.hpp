#pragma once

#include <optional>
#include <vector>

#include "bridge/ship/interfaces.hpp"
#include "bridge/ship/port.hpp"
#include "core/nmea/alerts.hpp"
#include "core/nmea/nrm.hpp"

namespace navwatch::bridge::ship {

/// Decides which sentences go to which port, and answers the ports' commands.
class Switchboard {
public:
    Switchboard(const std::vector<PortSettings>& ports, ShipInterfaces::Callbacks callbacks);

    // These two take effect at the next tick.
    void add(const Message& message);
    void set_alarms(std::vector<watch::Alarm> alarms) { new_alarms_ = std::move(alarms); }

    void tick(nmea::Alerts::Time now);

    [[nodiscard]] const std::vector<Port>& ports() const { return ports_; }

private:
    void attend(Port& port);
    void answer_nrm(Port& port, const Port::Command& command);
    void answer_acn(Port& port, const Port::Command& command);
    void send_stored(Port& port, Peer peer, const nmea::StoredRequest& request);
    void distribute(const Message& message);

    void broadcast(Output output, Lane lane, const nmea::Lines& lines);
    void reply(Port& port, Peer peer, Output output, Lane lane, const nmea::Lines& lines);
    [[nodiscard]] watch::NavtexMasks masks() const;
    [[nodiscard]] bool passes(const Message& message, watch::MaskUse use) const;

    ShipInterfaces::Callbacks callbacks_;
    std::vector<Port> ports_;
    std::vector<Message> new_messages_;
    std::optional<std::vector<watch::Alarm>> new_alarms_;
    nmea::Alerts alerts_;
    nmea::Alerts::Time now_;
    unsigned nrx_sequence_ = 0;
};

}  // namespace navwatch::bridge::ship
