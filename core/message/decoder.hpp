#pragma once

#include <complex>
#include <span>
#include <vector>

#include "core/message/message.hpp"
#include "core/message/status.hpp"

namespace navwatch {

/// What a decoder wants cut from the band.
struct ChannelShape {
    double sample_rate_hz = 0;
    double passband_hz = 0;  ///< ± this must be flat and free of aliases.
    double pull_in_hz = 0;   ///< The decoder finds a signal centred within ± this.
};

/// Turns one channel into messages. The samples are finite, of any level, and at the rate of the decoder's
/// ChannelShape. The results do not depend on how they are cut into blocks, and memory stays bounded.
class Decoder {
public:
    virtual ~Decoder() = default;

    /// Appends the messages that end within these samples.
    virtual void process(std::span<const std::complex<float>> samples, std::vector<Message>& messages) = 0;

    /// The input is over: appends what is still on its way, marked incomplete where it is.
    virtual void finish(std::vector<Message>& messages) = 0;

    [[nodiscard]] virtual DecoderStatus status() const = 0;
};

}  // namespace navwatch
