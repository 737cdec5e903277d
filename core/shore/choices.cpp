#include "core/shore/choices.hpp"

#include <fmt/format.h>

#include "core/navdat/format.hpp"

namespace navwatch::shore {
namespace {

template <typename Values, typename Name>
auto named_by(const Values& values, Name name) {
    Choices<typename Values::value_type> choices;
    for (const auto value : values) choices.emplace_back(name(value), value);
    return choices;
}

template <typename Values>
auto named(const Values& values) {
    return named_by(values, [](auto value) { return to_string(value); });
}

}  // namespace

Choices<System> system_choices() {
    return named(std::array{System::navdat, System::navtex, System::dsc});
}

Choices<NavdatProfile> profile_choices() {
    return named(navdat::all_profiles);
}

Choices<NavdatMode> mode_choices() {
    return named(navdat::all_modes);
}

Choices<NavdatBandwidth> bandwidth_choices() {
    return named_by(navdat::all_bandwidths, [](auto value) { return fmt::format("{}kHz", kilohertz(value)); });
}

Choices<NavdatModulation> modulation_choices() {
    return named_by(navdat::all_modulations, [](auto value) { return fmt::format("{}-QAM", points(value)); });
}

Choices<NavdatModulation> tis_modulation_choices() {
    Choices<NavdatModulation> choices = modulation_choices();
    std::erase_if(choices, [](const auto& choice) { return choice.second == NavdatModulation::qam_64; });
    return choices;
}

Choices<NavdatRate> code_rate_choices() {
    return named(navdat::all_rates);
}

Choices<NavdatPriority> priority_choices() {
    return named(
        std::array{NavdatPriority::routine, NavdatPriority::safety, NavdatPriority::urgency, NavdatPriority::distress});
}

Choices<CallKind> call_choices() {
    return {{"all-ships", CallKind::all_ships},
            {"area", CallKind::area},
            {"group", CallKind::group},
            {"individual", CallKind::individual},
            {"ack", CallKind::acknowledgement},
            {"unable", CallKind::unable},
            {"test", CallKind::test},
            {"test-ack", CallKind::test_acknowledgement},
            {"position-request", CallKind::position_request},
            {"position-report", CallKind::position_report},
            {"polling", CallKind::polling},
            {"polling-ack", CallKind::polling_acknowledgement},
            {"distress", CallKind::distress},
            {"distress-ack", CallKind::distress_acknowledgement},
            {"distress-cancel", CallKind::distress_cancellation},
            {"distress-relay", CallKind::distress_relay},
            {"distress-relay-ack", CallKind::distress_relay_acknowledgement}};
}

Choices<DscNature> nature_choices() {
    return {{"undesignated", DscNature::undesignated},
            {"fire", DscNature::fire},
            {"flooding", DscNature::flooding},
            {"collision", DscNature::collision},
            {"grounding", DscNature::grounding},
            {"listing", DscNature::listing},
            {"sinking", DscNature::sinking},
            {"adrift", DscNature::adrift},
            {"abandoning-ship", DscNature::abandoning_ship},
            {"piracy", DscNature::piracy},
            {"man-overboard", DscNature::man_overboard},
            {"epirb", DscNature::epirb}};
}

Choices<DscTelecommand> communication_choices() {
    return {{"ssb", DscTelecommand::ssb_telephony},
            {"fm", DscTelecommand::fm_telephony},
            {"fm-duplex", DscTelecommand::fm_duplex_telephony},
            {"fec-telex", DscTelecommand::fec_telex},
            {"arq-telex", DscTelecommand::arq_telex},
            {"data", DscTelecommand::data},
            {"none", DscTelecommand::none}};
}

Choices<RepeatAs> repeat_choices() {
    return {{"copy", RepeatAs::copy}, {"edition", RepeatAs::edition}};
}

Choices<recording::SampleFormat> format_choices() {
    Choices<recording::SampleFormat> choices;
    for (const recording::RawFormat& raw : recording::raw_formats) choices.emplace_back(raw.name, raw.format);
    return choices;
}

/// The last three are the mid-latitude channels of ITU-R F.1487.
Choices<Propagation> fading_choices() {
    return {{"none", {}}, {"flat", {0, 0.2}}, {"quiet", {0.5, 0.1}}, {"moderate", {1, 0.5}}, {"disturbed", {2, 1}}};
}

std::vector<std::string> choices_of(std::string_view field) {
    if (field == "system") return Fields::names_of(system_choices());
    if (field == "profile") return Fields::names_of(profile_choices());
    if (field == "mode") return Fields::names_of(mode_choices());
    if (field == "bandwidth") return Fields::names_of(bandwidth_choices());
    if (field == "modulation") return Fields::names_of(modulation_choices());
    if (field == "tis_modulation") return Fields::names_of(tis_modulation_choices());
    if (field == "code_rate") return Fields::names_of(code_rate_choices());
    if (field == "priority") return Fields::names_of(priority_choices());
    if (field == "call") return Fields::names_of(call_choices());
    if (field == "nature") return Fields::names_of(nature_choices());
    if (field == "communication") return Fields::names_of(communication_choices());
    if (field == "repeat_as") return Fields::names_of(repeat_choices());
    if (field == "format") return Fields::names_of(format_choices());
    if (field == "fading") return Fields::names_of(fading_choices());
    return {};
}

}  // namespace navwatch::shore
