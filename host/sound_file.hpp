#pragma once

#include <memory>

#include "core/recording/coded_audio.hpp"

namespace navwatch::host {

/// MP3, FLAC, Ogg and the rest of what libsndfile reads, decoded as it is played. `bytes` is not a pipe.
/// Throws recording::Error.
recording::DecodedAudio decode_sound_file(std::shared_ptr<recording::ByteSource> bytes);

}  // namespace navwatch::host
