#pragma once

#include <string>
#include <vector>

#include "core/playback/options.hpp"
#include "core/recording/files.hpp"

namespace navwatch::playback {

/// Files that play as one.
struct Recording {
    std::vector<std::string> parts;  ///< In playing order; never empty. A SigMF pair is one part.
};

/// Sorts the files that the user named into recordings, and adds later parts that their headers point to.
/// A file that cannot be read becomes a recording of its own, for the Player to say why.
std::vector<Recording> make_playlist(recording::Files& files, const std::vector<std::string>& names,
                                     const Options& options);

}  // namespace navwatch::playback
