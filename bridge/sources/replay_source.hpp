#pragma once

#include <functional>
#include <memory>
#include <string>

#include "bridge/source.hpp"
#include "core/playback/options.hpp"

namespace navwatch::bridge {

/// Plays a recording once, at its real speed. Throws a sentence if it cannot be read.
/// `should_stop` ends a wait on an idle pipe.
std::unique_ptr<Source> make_replay_source(const std::string& path, const playback::Options& options,
                                           std::function<bool()> should_stop);

}  // namespace navwatch::bridge
