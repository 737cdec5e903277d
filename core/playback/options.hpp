#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "core/receiver/receiver.hpp"
#include "core/recording/sample_format.hpp"

namespace navwatch::playback {

/// What the two channels of a sound file are.
enum class Stereo { automatic, iq, audio };

/// Which of several files play as one recording.
enum class Joining { automatic, all, none };

/// What the user says of a recording. Each value overrides the header and the file name.
struct Options {
    std::optional<recording::SampleFormat> format;  ///< See recording::parse_raw_format().
    std::optional<double> sample_rate_hz;           ///< See recording::parse_hertz().
    std::optional<double> center_hz;
    std::optional<double> start_unix_s;
    std::vector<receiver::ChannelRequest> channels;  ///< None: the receiver finds the signals.
    Stereo stereo = Stereo::automatic;
    bool swap_iq = false;
    Joining joining = Joining::automatic;
    double spectrum_rows_per_s = 0;  ///< Per second of the recording.
    navdat::Options navdat;
};

/// "navtex@518k". Throws std::invalid_argument with a sentence for the user.
receiver::ChannelRequest parse_channel(std::string_view text);

}  // namespace navwatch::playback
