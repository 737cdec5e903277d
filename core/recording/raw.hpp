#pragma once

#include <optional>
#include <string_view>

#include "core/recording/sample_format.hpp"

namespace navwatch::recording {

/// Which of raw_formats a stretch of a file most looks like. It starts at a multiple of 8 bytes.
SampleFormat guess_raw_format(std::string_view bytes);

/// The rate at which the usual writer of a raw format starts.
double usual_rate_hz(const SampleFormat& format);

/// For the first bytes of what is plainly not samples, what it is: "a ZIP archive", "text".
std::optional<std::string_view> identify_other_file(std::string_view head);

}  // namespace navwatch::recording
