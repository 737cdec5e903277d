#pragma once

#include "core/message/message.hpp"
#include "core/recording/sample_format.hpp"
#include "core/shore/fields.hpp"

/// The words that each field of few values takes.
namespace navwatch::shore {

enum class CallKind {
    all_ships,
    area,
    group,
    individual,
    acknowledgement,
    unable,
    test,
    test_acknowledgement,
    position_request,
    position_report,
    polling,
    polling_acknowledgement,
    distress,
    distress_acknowledgement,
    distress_cancellation,
    distress_relay,
    distress_relay_acknowledgement,
};

enum class RepeatAs {
    copy,     ///< Under the same number, so that a receiver may combine the copies, or ignore them.
    edition,  ///< Under the next free number.
};

struct Propagation {
    double delay_ms = 0;  ///< Of a second path as strong as the first; 0 if there is none.
    double doppler_spread_hz = 0;
};

Choices<System> system_choices();
Choices<NavdatProfile> profile_choices();
Choices<NavdatMode> mode_choices();
Choices<NavdatBandwidth> bandwidth_choices();
Choices<NavdatModulation> modulation_choices();
Choices<NavdatModulation> tis_modulation_choices();
Choices<NavdatRate> code_rate_choices();
Choices<NavdatPriority> priority_choices();
Choices<CallKind> call_choices();
Choices<DscNature> nature_choices();
Choices<DscTelecommand> communication_choices();
Choices<RepeatAs> repeat_choices();
Choices<recording::SampleFormat> format_choices();
Choices<Propagation> fading_choices();

/// Empty for a field that takes any number or text.
std::vector<std::string> choices_of(std::string_view field);

}  // namespace navwatch::shore
