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

/// The block that opens an ordinary file, whose name has under 100 bytes; what follows its bytes; what ends the
/// archive.
std::string tar_header(std::string_view name, std::uint64_t bytes);
std::string tar_padding(std::uint64_t bytes);
std::string tar_end();

}  // namespace navwatch::recording
