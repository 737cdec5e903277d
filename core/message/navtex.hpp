#pragma once

#include <optional>
#include <string>

namespace navwatch {

struct NavtexContent {
    std::optional<std::string> id;  ///< "EE39"; none if the header was missed.
    std::string text;               ///< UTF-8 with \n line ends. A doubtful character is '*'.
    double error_rate = 0;          ///< The estimated share of characters that are lost or wrong, 0 to 1.
};

struct NavtexStatus {
    std::string live_text;  ///< The message on its way, so far.
};

}  // namespace navwatch
