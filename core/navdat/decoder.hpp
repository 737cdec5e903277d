#pragma once

#include <memory>

#include "core/message/decoder.hpp"
#include "core/navdat/options.hpp"

namespace navwatch::navdat {

/// Receives NAVDAT in any mode, bandwidth, modulation and profile, and either way up.
class Decoder : public navwatch::Decoder {
public:
    static constexpr ChannelShape shape{baseband_rate_hz, 5150, 300};

    explicit Decoder(const Options& options = {});
    ~Decoder() override;

    void process(std::span<const std::complex<float>> samples, std::vector<Message>& messages) override;
    void finish(std::vector<Message>& messages) override;
    [[nodiscard]] DecoderStatus status() const override;

private:
    class Impl;
    std::unique_ptr<Impl> impl_;
};

}  // namespace navwatch::navdat
