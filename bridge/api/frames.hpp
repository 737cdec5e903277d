#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "core/dsp/sample.hpp"
#include "core/receiver/waterfall.hpp"

/// The binary frames of the WebSocket, as docs/protocol.md lays them out.
namespace navwatch::bridge {

inline constexpr int protocol_version = 1;

std::string iq_frame(std::uint16_t stream, std::uint64_t first_sample, double unix_s,
                     std::span<const dsp::Sample> samples);
std::string spectrum_frame(std::uint16_t source, double unix_s, const receiver::SpectrumRow& row);

}  // namespace navwatch::bridge
