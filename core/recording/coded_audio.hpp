#pragma once

#include <memory>
#include <optional>
#include <string>

#include "core/recording/byte_source.hpp"

namespace navwatch::recording {

/// A sound file that the host must decode: libsndfile does natively, and the browser does in the page.
struct CodedAudio {
    std::string format;  ///< "MP3", "FLAC", "Ogg"…
    /// Where the header gives it away. A browser resamples to whatever rate it is asked for, so ask for this one.
    std::optional<double> sample_rate_hz;
};

/// Told from the content, whatever the file is called. None for all that the core reads itself.
std::optional<CodedAudio> detect_coded_audio(ByteSource& source);

/// What the host makes of CodedAudio.
struct DecodedAudio {
    double sample_rate_hz = 0;
    unsigned channels = 0;
    std::shared_ptr<ByteSource> samples;  ///< Interleaved 32-bit floats. May be a pipe.
    std::optional<std::uint64_t> frames;  ///< For a pipe, if known.
};

}  // namespace navwatch::recording
