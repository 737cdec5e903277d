#include "core/shore/service.hpp"

#include <fmt/format.h>

#include "core/dsc/modem.hpp"
#include "core/message/units.hpp"
#include "core/navdat/format.hpp"
#include "core/recording/text.hpp"
#include "core/shore/choices.hpp"

namespace navwatch::shore {
namespace {

constexpr std::int64_t day_s = 86400;

NavdatFormat read_navdat_format(Fields& fields) {
    NavdatFormat format;
    format.mode = fields.choice("mode", mode_choices()).value_or(format.mode);
    format.bandwidth = fields.choice("bandwidth", bandwidth_choices()).value_or(format.bandwidth);
    format.modulation = fields.choice("modulation", modulation_choices()).value_or(format.modulation);
    format.rate = fields.choice("code_rate", code_rate_choices()).value_or(format.rate);
    const bool usual = navdat::has_mode(format.profile, format.mode);
    format.profile =
        fields.choice("profile", profile_choices()).value_or(usual ? format.profile : NavdatProfile::itu_2023);
    if (!navdat::has_mode(format.profile, format.mode)) {
        fields.fail("mode",
                    fmt::format("profile {} has no mode {}", to_string(format.profile), to_string(format.mode)));
    }
    if (!navdat::has_carriers(format.profile, format.mode, format.bandwidth)) {
        fields.fail("bandwidth",
                    fmt::format("profile {} has no {} kHz", to_string(format.profile), kilohertz(format.bandwidth)));
    }
    return format;
}

void read_navdat_service(Fields& fields, Service& service) {
    service.format = read_navdat_format(fields);
    service.tis_modulation = fields.choice("tis_modulation", tis_modulation_choices()).value_or(service.tis_modulation);
    service.navarea = static_cast<int>(fields.integer("navarea", 0, 31).value_or(service.navarea));
    service.station = static_cast<int>(fields.integer("station", 0, 2047).value_or(service.station));
    service.presignal_frames =
        static_cast<int>(fields.integer("presignal", 0, 9000).value_or(service.presignal_frames));
}

}  // namespace

std::optional<char> read_letter(Fields& fields, std::string_view name) {
    const std::optional<std::string> typed = fields.text(name);
    if (!typed) return std::nullopt;
    if (typed->size() != 1 || !recording::is_letter(typed->front())) fields.refuse(name, "a letter from A to Z");
    return static_cast<char>(typed->front() & ~0x20);
}

Service read_service(Fields fields) {
    constexpr double usual_frequencies_hz[] = {500'000, 518'000, 2'187'500};
    Service service;
    service.system = fields.choice("system", system_choices()).value_or(service.system);
    service.frequency_hz = fields.hertz("frequency", 100e3, service.system == System::dsc ? 300e6 : 30e6)
                               .value_or(usual_frequencies_hz[static_cast<std::size_t>(service.system)]);
    if (service.system == System::navdat) read_navdat_service(fields, service);
    if (service.system == System::navtex) {
        service.letter = read_letter(fields, "station").value_or(service.letter);
        service.phasing_s = fields.number("phasing", 0, 3600).value_or(service.phasing_s);
    }
    if (service.system != System::dsc) {
        service.first_number =
            static_cast<int>(fields.integer("first_number", 1, service.highest_number()).value_or(1));
    }
    fields.refuse_rest(display_name(service.system));
    return service;
}

Slot read_slot(Fields fields) {
    const std::optional<int> start_min = fields.minute_of_day("start");
    if (!start_min) fields.fail("start", "a slot needs a time of day, such as 04:10");
    const Slot slot{*start_min * std::int64_t{60}, fields.seconds("length").value_or(600),
                    fields.seconds("every").value_or(day_s)};
    if (slot.every_s == 0 || day_s % slot.every_s != 0) fields.refuse("every", "a duration that divides a day");
    if (slot.length_s == 0 || slot.length_s > slot.every_s) {
        fields.fail("length", "a slot lasts from 1 s to the time until it comes round again");
    }
    fields.refuse_rest("a slot, which has start, length and every");
    return slot;
}

double bandwidth_hz(const Service& service) {
    constexpr double fm_channel_hz = 16'000;
    if (service.system != System::navdat) return service.is_vhf() ? fm_channel_hz : dsc::hf_modem.snr_bandwidth_hz;
    const navdat::Numerology& shape = navdat::numerology(service.format.mode);
    return (2 * shape.highest_carrier(service.format.bandwidth) + 1) * shape.spacing_hz();
}

std::string describe(const Service& service) {
    const std::string channel =
        fmt::format("{} on {}", display_name(service.system), format_frequency(service.frequency_hz));
    return service.system == System::navdat ? channel + ", " + describe(service.format) : channel;
}

}  // namespace navwatch::shore
