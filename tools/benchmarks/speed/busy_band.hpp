#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/receiver/channel_plan.hpp"
#include "core/recording/unpack.hpp"

namespace navwatch::bench {

/// What a dongle gives when NAVTEX on 490 and 518 kHz, NAVDAT on 500 kHz and DSC on 2187.5 kHz all send without pause.
inline constexpr receiver::Band busy_band{.sample_rate_hz = 2.4e6, .center_hz = 1.35e6};
inline constexpr double busy_band_s = 20;
inline constexpr std::size_t dongle_block_bytes = 96000;

/// As 8-bit I/Q. They are made once.
const std::vector<std::uint8_t>& busy_band_bytes();

/// Hands `use` the bytes as samples, a block at a time.
template <typename Use>
void unpack_blocks(std::span<const std::uint8_t> bytes, Use use) {
    std::vector<dsp::Sample> block(dongle_block_bytes / 2);
    recording::SampleHealth health;
    for (; bytes.size() >= dongle_block_bytes; bytes = bytes.subspan(dongle_block_bytes)) {
        recording::unpack(bytes.first(dongle_block_bytes), {recording::Encoding::u8, 2}, block, health);
        use(std::span(block));
    }
}

}  // namespace navwatch::bench
