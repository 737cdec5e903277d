#pragma once

#include <vector>

#include "core/dsc/call_receiver.hpp"
#include "core/dsc/carrier_canceller.hpp"
#include "core/dsc/fm_demodulator.hpp"
#include "core/dsp/downconverter.hpp"
#include "core/dsp/noise_blanker.hpp"
#include "core/dsp/resampler.hpp"
#include "core/message/decoder.hpp"

namespace navwatch::dsc {

/// MF and HF: 100 Bd, in either polarity.
class HfDecoder : public Decoder {
public:
    /// Far wider than the signal, so that lightning is still short when it is blanked.
    static constexpr ChannelShape shape{3000, 1100, hf_modem.pull_in_hz};

    HfDecoder();

    void process(std::span<const dsp::Sample> samples, std::vector<Message>& messages) override;
    void finish(std::vector<Message>& messages) override;
    [[nodiscard]] DecoderStatus status() const override { return receiver_.status(); }

private:
    dsp::NoiseBlanker blanker_;
    dsp::Resampler narrower_;
    CarrierCanceller canceller_;
    CallReceiver receiver_;
    std::vector<dsp::Sample> blanked_;
    std::vector<dsp::Sample> narrow_;
};

/// Channel 70 as FM-demodulated audio, with or without de-emphasis, shifted down by 1700 Hz.
class VhfAudioDecoder : public Decoder {
public:
    static constexpr ChannelShape shape{vhf_modem.sample_rate_hz(), 1500, vhf_modem.pull_in_hz};

    VhfAudioDecoder();

    void process(std::span<const dsp::Sample> samples, std::vector<Message>& messages) override;
    void finish(std::vector<Message>& messages) override;
    [[nodiscard]] DecoderStatus status() const override { return receiver_.status(); }

private:
    dsp::Resampler filter_;
    CallReceiver receiver_;
    std::vector<dsp::Sample> filtered_;
};

/// Channel 70 as FM I/Q. A message's offset, level and SNR are those of the carrier.
class VhfDecoder : public Decoder {
public:
    static constexpr ChannelShape shape{24000, 9000, 2500};

    VhfDecoder();

    void process(std::span<const dsp::Sample> samples, std::vector<Message>& messages) override;
    void finish(std::vector<Message>& messages) override;
    [[nodiscard]] DecoderStatus status() const override;

private:
    void demodulate_channel(std::vector<Message>& messages);
    void describe_carrier(std::span<Message> messages) const;

    dsp::Resampler channel_filter_;
    FmDemodulator demodulator_;
    dsp::Downconverter subcarrier_;
    CallReceiver receiver_;
    std::vector<dsp::Sample> channel_;
    std::vector<dsp::Sample> audio_;
    std::vector<dsp::Sample> tones_;
};

}  // namespace navwatch::dsc
