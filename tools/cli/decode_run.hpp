#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/playback/options.hpp"

namespace navwatch::cli {

struct DecodeJob {
    std::vector<std::string> files;
    playback::Options options;
    bool json = false;
    bool quiet = false;
    std::optional<std::string> out;
    bool diagnose = false;
    std::optional<std::string> dump;
    std::vector<std::string> key_files;
    std::string data_folder;  ///< Where keys are installed. Empty for the user's own.
};

/// Plays the files and prints their messages. Returns the exit status.
int run_decode(const DecodeJob& job);

}  // namespace navwatch::cli
