#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "core/dsp/sample.hpp"
#include "core/recording/header.hpp"

/// The bytes of files that hold a simulated signal. Every header says that it is one.
namespace navwatch::recording {

struct SignalFacts {
    SampleFormat format;  ///< One of raw_formats.
    double sample_rate_hz = 0;
    std::optional<double> center_hz;
    std::optional<double> start_unix_s;
    std::string description;  ///< "NAVTEX on 518 kHz"
};

/// Appends the samples; audio takes their real part. Returns how many values were clipped.
std::size_t pack(std::span<const dsp::Sample> samples, const SampleFormat& format, std::string& out);

/// All that comes before the samples, as RF64 where they would overflow RIFF. Its size does not depend on `frames`, so
/// it can be written again once they are known. Throws std::invalid_argument for what WAV cannot hold.
std::string wav_header(const SignalFacts& facts, std::optional<std::uint64_t> frames);

/// The JSON of a .sigmf-meta file. `dataset` names the samples' file, unless that is the usual .sigmf-data.
std::string sigmf_metadata(const SignalFacts& facts, std::string_view dataset = {});

/// What comes before and after the samples in a .sigmf archive. The header's size does not depend on `frames`.
std::string sigmf_archive_header(const SignalFacts& facts, std::uint64_t frames);
std::string sigmf_archive_trailer(const SignalFacts& facts, std::uint64_t frames);

}  // namespace navwatch::recording
