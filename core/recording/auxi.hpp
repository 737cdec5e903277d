#pragma once

#include <string_view>

#include "core/recording/header.hpp"

namespace navwatch::recording {

/// Adds what a WAV file's "auxi" chunk says, in its binary form (HDSDR, SDR#, SDRuno, SDRangel) or as XML
/// (SDR Console). What is missing or impossible is left alone.
void read_auxi(std::string_view chunk, Header& header);

}  // namespace navwatch::recording
