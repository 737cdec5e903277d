#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/recording/calendar.hpp"
#include "core/recording/sample_format.hpp"

namespace navwatch::recording {

/// What the channels of a file are.
enum class Content { unknown, iq, audio };

enum class Container { raw, wav, sigmf, sdriq, coded_audio };

/// Opens the comment of a WAV file, or the description of a SigMF file, that holds no real signal.
inline constexpr std::string_view simulated_mark = "Simulated by Navwatch:";

/// What a file says of its samples.
struct Header {
    Container container = Container::raw;
    std::string title;  ///< For the user: "KiwiSDR WAV".
    std::optional<SampleFormat> format;
    Content content = Content::unknown;
    std::optional<double> sample_rate_hz;
    std::optional<double> center_hz;
    std::optional<Timestamp> start;
    bool rate_measured = false;  ///< From the timestamps of the blocks.

    // Where the file leaves the format or the rate open.
    SampleFormat likely_format;
    std::optional<double> likely_rate_hz;
    std::string gap;  ///< Why: "it has no header".

    // The other files of a split recording, without folders; empty if there are none.
    std::string next_part;
    std::string previous_part;
    std::string first_part;

    bool simulated = false;  ///< It bears the simulated_mark.
};

}  // namespace navwatch::recording
