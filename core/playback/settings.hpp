#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/playback/description.hpp"
#include "core/playback/options.hpp"
#include "core/recording/header.hpp"
#include "core/recording/open.hpp"

namespace navwatch::playback {

/// How a stretch of samples is to be read.
struct Settings {
    recording::SampleFormat format;
    recording::Content content = recording::Content::unknown;
    double sample_rate_hz = 0;
    std::optional<double> center_hz;
    std::optional<double> start_unix_s;
    std::vector<Fact> facts;
    std::vector<std::string> notes;
    Origin origin = Origin::recording;

    /// Whether one receiver can take the samples of both.
    [[nodiscard]] bool same_band(const Settings& other) const;
};

/// Each value comes from the user, else from the header, else from the file's name.
/// Throws Ambiguous if none of them gives the format or the rate, and recording::Error past a limit.
Settings resolve_settings(const recording::Header& header, const std::string& name, const Options& options);

inline recording::Headerless headerless_rule(const Options& options) {
    return options.format ? recording::Headerless::accept : recording::Headerless::judge;
}

}  // namespace navwatch::playback
