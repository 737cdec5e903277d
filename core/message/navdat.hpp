#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace navwatch {

struct NavdatContent {
    std::vector<std::uint8_t> data;  ///< The file.
    std::string media_type;          ///< Told from the content.
};

struct NavdatStatus {};

}  // namespace navwatch
