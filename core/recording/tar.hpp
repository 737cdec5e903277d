#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/recording/byte_source.hpp"

namespace navwatch::recording {

struct TarEntry {
    std::string name;
    std::uint64_t offset = 0;
    std::uint64_t bytes = 0;  ///< As declared: an archive that was cut off holds fewer.
};

/// Needs the first 512 bytes.
bool is_tar(std::string_view head);

/// The ordinary files of a ustar, pax or GNU archive. Nothing is extracted. Throws Error.
std::vector<TarEntry> list_tar(ByteSource& source);

}  // namespace navwatch::recording
