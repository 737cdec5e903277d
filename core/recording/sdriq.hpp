#pragma once

#include <memory>
#include <string_view>

#include "core/recording/reader.hpp"

namespace navwatch::recording {

/// Whether a file opens with an SDRangel header whose checksum is right.
bool is_sdriq(std::string_view head);

/// SDRangel's .sdriq. If the checksum is wrong, the rate is only offered as likely. Throws Error.
std::unique_ptr<Reader> open_sdriq(std::shared_ptr<ByteSource> source);

}  // namespace navwatch::recording
