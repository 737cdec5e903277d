#pragma once

#include <memory>

#include "core/message/decoder.hpp"

namespace navwatch::navtex {

/// NAVTEX, and any other SITOR-B broadcast. It finds the frequency, polarity, clock and frame by itself.
class Decoder : public navwatch::Decoder {
public:
    /// Far wider than the signal, so that lightning is still short when it is blanked.
    static constexpr ChannelShape shape{.sample_rate_hz = 3000, .passband_hz = 1100, .pull_in_hz = 200};

    Decoder();
    ~Decoder() override;

    void process(std::span<const std::complex<float>> samples, std::vector<Message>& messages) override;
    void finish(std::vector<Message>& messages) override;
    [[nodiscard]] DecoderStatus status() const override;

private:
    class Impl;
    std::unique_ptr<Impl> impl_;
};

}  // namespace navwatch::navtex
