#pragma once

#include <optional>
#include <string_view>
#include <variant>

#include "core/message/dsc.hpp"
#include "core/message/navdat.hpp"
#include "core/message/navtex.hpp"

namespace navwatch {

/// In the order of Message::content's alternatives.
enum class System { navdat, navtex, dsc };

/// Only what is live may reach the live store and the ship's interfaces.
enum class Origin { live, recording, simulated };

std::string_view to_string(System system);  ///< "navtex"
std::string_view to_string(Origin origin);
std::string_view display_name(System system);  ///< "NAVTEX"
std::optional<System> parse_system(std::string_view name);
std::optional<Origin> parse_origin(std::string_view name);

struct Message {
    std::variant<NavdatContent, NavtexContent, DscContent> content;
    bool complete = false;

    // Measured by the decoder.
    double start_s = 0;  ///< From the first sample.
    double end_s = 0;
    double offset_hz = 0;   ///< The signal's centre, from frequency_hz.
    double level_dbfs = 0;  ///< The signal's power.
    double snr_db = 0;      ///< In the signal's own bandwidth: 300 Hz for 100 Bd.
    bool mirrored = false;  ///< The spectrum was upside down.

    // Added by the receiver.
    double frequency_hz = 0;  ///< A radio frequency where the centre is known, else the offset in the input.
    std::optional<double> start_unix_s;
    Origin origin = Origin::recording;

    [[nodiscard]] System system() const { return static_cast<System>(content.index()); }
};

}  // namespace navwatch
