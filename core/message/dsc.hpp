#pragma once

#include <optional>
#include <string>
#include <vector>

namespace navwatch {

struct DscContent {
    std::vector<int> symbols;  ///< From one format specifier to the end of sequence; −1 where lost.
    bool ecc_ok = false;
    std::optional<std::string> from;
    std::optional<std::string> to;
};

}  // namespace navwatch
