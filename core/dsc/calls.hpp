#pragma once

#include <optional>
#include <string>

#include "core/dsc/code.hpp"
#include "core/message/dsc.hpp"

// Builds the calls of Tables A1-4. Each function throws std::invalid_argument for a field that cannot be sent.
namespace navwatch::dsc {

struct Call {
    Symbols symbols;    ///< From one format specifier to the end of sequence.
    Symbols expansion;  ///< Empty, or up to its own end of sequence.
};

struct Distress {
    std::string mmsi;  ///< Empty, in a relay, if it is unknown.
    DscNature nature = DscNature::undesignated;
    std::optional<DscPosition> position;  ///< A refined one adds an expansion to the call.
    std::optional<DscTime> time;
    DscTelecommand communication = DscTelecommand::ssb_telephony;
};

/// What a call proposes.
struct Proposal {
    DscCategory category = DscCategory::routine;
    DscTelecommand telecommand = DscTelecommand::ssb_telephony;
    std::optional<DscChannel> receive_channel;
    std::optional<DscChannel> transmit_channel;
};

Call distress_alert(const Distress& distress);

/// From the station in distress itself, this is a cancellation.
Call distress_acknowledgement(const std::string& from, const Distress& distress);
Call distress_relay(const std::string& from, const Distress& distress);  ///< To all ships.

Call all_ships_call(const std::string& from, const Proposal& proposal);
Call area_call(const std::string& from, const DscArea& area, const Proposal& proposal);
Call group_call(const std::string& from, const std::string& group, const Proposal& proposal);
Call individual_call(const std::string& from, const std::string& to, const Proposal& proposal,
                     DscEnd end = DscEnd::acknowledgement_required);
Call test_call(const std::string& from, const std::string& to, DscEnd end = DscEnd::acknowledgement_required);
Call position_report(const std::string& from, const std::string& to, const DscPosition& position, DscTime time);

}  // namespace navwatch::dsc
