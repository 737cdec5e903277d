#pragma once

#include <optional>
#include <string_view>

namespace navwatch::recording {

/// A frequency or a sample rate as people type it: "518000", "518k", "518 kHz", "2.4M", "2.4e6", "2.4 MS/s", "-1700".
/// A comma is refused, because "4,209" means one thing in London and another in Paris.
std::optional<double> parse_hertz(std::string_view text);

}  // namespace navwatch::recording
