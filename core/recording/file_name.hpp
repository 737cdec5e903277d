#pragma once

#include <optional>
#include <string_view>

#include "core/recording/header.hpp"

namespace navwatch::recording {

/// What a file's name says of its samples.
struct NameFacts {
    std::optional<SampleFormat> format;
    Content content = Content::unknown;
    std::optional<double> sample_rate_hz;
    std::optional<double> center_hz;
    std::optional<Timestamp> start;

    /// A recorder wrote the frequency, beside a time. One that a person typed may be the station's, or a rate.
    bool center_from_recorder = false;
    /// The audio is not upper sideband, so a tone's radio frequency is not the centre plus its pitch.
    bool other_demodulation = false;
    std::optional<double> likely_rate_hz;  ///< A usual rate that stands in the name without a unit to say so.
};

/// Knows the names that Gqrx, SDR#, SDR++, HDSDR, SDRuno, SDR Console, SDRangel, kiwirecorder, airspyhf_rx and rtl_433
/// give, in any letter case and with anything added before or after. Folders are ignored.
NameFacts read_file_name(std::string_view path);

}  // namespace navwatch::recording
