#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "core/recording/buffered_source.hpp"
#include "core/recording/reader.hpp"

namespace navwatch::recording {

/// Integer or float samples in RIFF or RF64, KiwiSDR's repeated chunks included. Throws Error.
std::unique_ptr<Reader> open_wav(std::shared_ptr<BufferedSource> source);

/// For a "fmt " chunk that names a codec, such as ADPCM or µ-law: its sample rate.
std::optional<double> coded_wav_rate_hz(std::string_view format_chunk);

}  // namespace navwatch::recording
