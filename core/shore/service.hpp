#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/message/message.hpp"
#include "core/shore/fields.hpp"

namespace navwatch::shore {

/// A time on the air that comes round every day, or several times a day.
struct Slot {
    std::int64_t start_s = 0;  ///< After 00:00 UTC.
    std::int64_t length_s = 0;
    std::int64_t every_s = 86400;  ///< Divides a day.
};

/// One station on one channel.
struct Service {
    System system = System::navdat;
    double frequency_hz = 500'000;
    std::vector<Slot> slots;  ///< None: at any time.
    int first_number = 1;

    // NAVDAT
    NavdatFormat format;
    NavdatModulation tis_modulation = NavdatModulation::qam_4;
    int navarea = 0;
    int station = 0;
    int presignal_frames = 8;  ///< M.2058-1 A3-1.9

    // NAVTEX
    char letter = 'Z';
    double phasing_s = 10;

    [[nodiscard]] bool is_vhf() const { return frequency_hz > 30e6; }
    [[nodiscard]] int highest_number() const {
        return system == System::navtex ? 99 : format.profile == NavdatProfile::jtt ? 511 : 999;
    }
};

/// These throw FieldError.
Service read_service(Fields fields);
Slot read_slot(Fields fields);
std::optional<char> read_letter(Fields& fields, std::string_view name);

/// What the signal fills, which is also the bandwidth that its signal-to-noise ratio refers to.
double bandwidth_hz(const Service& service);

/// "NAVDAT on 500 kHz, mode A, 10 kHz, 4-QAM, rate 1/2, itu-2026"
std::string describe(const Service& service);

}  // namespace navwatch::shore
