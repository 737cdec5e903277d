#pragma once

#include <CLI/CLI.hpp>

#include "bridge/radio/options.hpp"

namespace navwatch::cli {

/// The flags that set radios up and say what they should watch. `options` must outlive the parsing.
void add_radio_flags(CLI::App& command, bridge::RadioOptions& options);

}  // namespace navwatch::cli
