#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/dsp/sample.hpp"
#include "core/tuning/setup.hpp"

/// What an RTL-SDR has in common on USB and behind rtl_tcp.
namespace navwatch::bridge::rtl2832 {

/// Each is a call of librtlsdr, numbered as rtl_tcp numbers it.
enum class Code : std::uint8_t {
    frequency = 0x01,
    sample_rate = 0x02,
    manual_gain = 0x03,
    gain_tenths_db = 0x04,
    ppm = 0x05,
    digital_agc = 0x08,
    direct_sampling = 0x09,
    bias_tee = 0x0E,
};

struct Command {
    Code code;
    std::int32_t value;

    bool operator==(const Command&) const = default;
};

/// The commands that take a dongle from one set-up, or from whatever it was left in, to another.
std::vector<Command> commands(const std::optional<tuning::Setup>& from, const tuning::Setup& to);

/// Replaces `samples` by those in the dongle's bytes, of which there is an even number.
void unpack(std::span<const std::uint8_t> bytes, std::vector<dsp::Sample>& samples);

}  // namespace navwatch::bridge::rtl2832
