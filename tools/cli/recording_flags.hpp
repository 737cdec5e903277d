#pragma once

#include <CLI/CLI.hpp>

#include "core/playback/options.hpp"

namespace navwatch::cli {

/// The flags that say how a recording is to be read.
void add_recording_flags(CLI::App& app, playback::Options& options);

}  // namespace navwatch::cli
