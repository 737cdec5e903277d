#pragma once

#include <emscripten/val.h>

#include "core/playback/options.hpp"

namespace navwatch::wasm {

/// From a `Settings` of web/core/types.ts. Throws std::invalid_argument with a sentence.
playback::Options read_options(const emscripten::val& settings);

}  // namespace navwatch::wasm
