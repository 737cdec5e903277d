#pragma once

#include <functional>
#include <span>
#include <string_view>

#include "tests/core/dsc/air.hpp"

namespace navwatch::dsc::bench {

/// Something on the channel that is not DSC.
struct Stranger {
    std::string_view name;
    std::function<test::Samples(double sample_rate_hz, double seconds, dsp::Random& random)> make;
};

std::span<const Stranger> strangers();

struct Watch {
    std::size_t messages = 0;
    std::size_t times_receiving = 0;  ///< The status is read every 50 ms.
    double cpu_s = 0;
};

/// Plays the stranger in half-minutes, each at its own frequency and between 0 and 40 dB above the noise.
Watch keep_watch(Decoder& decoder, const ChannelShape& shape, const Stranger& stranger, double seconds);

}  // namespace navwatch::dsc::bench
