#include "core/dsc/decoder.hpp"

#include <algorithm>

namespace navwatch::dsc {
namespace {

/// Nothing may be left at half the sample rate, or a strong neighbour would wrap round to the call's other side.
constexpr double hf_passband_hz = 320;

/// Hum and a carrier's offset lie at −1700 Hz, and the audio's mirror image beyond.
constexpr double audio_passband_hz = 1100;
constexpr double audio_stopband_hz = 1700;

/// The channel is 16 kHz wide, and a carrier's SNR is given in that.
constexpr double fm_passband_hz = 6500;
constexpr double fm_stopband_hz = 9500;

/// A long block is taken in pieces, so that a call's carrier is still on record when the call is reported.
constexpr std::size_t fm_piece_samples = 4096;

double snr_db_of(const FmDemodulator::Carrier& carrier) {
    return dsp::to_db(carrier.power) - dsp::to_db(carrier.noise_power);
}

}  // namespace

HfDecoder::HfDecoder()
    : blanker_({.sample_rate_hz = shape.sample_rate_hz}),
      narrower_({.input_rate_hz = shape.sample_rate_hz,
                 .output_rate_hz = hf_modem.sample_rate_hz(),
                 .passband_hz = hf_passband_hz,
                 .stopband_hz = hf_modem.sample_rate_hz() / 2,
                 .rejection_db = 70}),
      canceller_(hf_modem.sample_rate_hz()),
      receiver_(hf_modem) {}

void HfDecoder::process(std::span<const dsp::Sample> samples, std::vector<Message>& messages) {
    blanked_.clear();
    narrow_.clear();
    blanker_.process(samples, blanked_);
    narrower_.process(blanked_, narrow_);
    canceller_.process(narrow_);
    receiver_.process(narrow_, messages);
}

void HfDecoder::finish(std::vector<Message>& messages) {
    blanked_.clear();
    narrow_.clear();
    blanker_.finish(blanked_);
    narrower_.process(blanked_, narrow_);
    narrower_.finish(narrow_);
    canceller_.process(narrow_);
    receiver_.process(narrow_, messages);
    receiver_.finish(messages);
}

VhfAudioDecoder::VhfAudioDecoder()
    : filter_({.input_rate_hz = shape.sample_rate_hz,
               .output_rate_hz = shape.sample_rate_hz,
               .passband_hz = audio_passband_hz,
               .stopband_hz = audio_stopband_hz,
               .rejection_db = 50}),
      receiver_(vhf_modem) {}

void VhfAudioDecoder::process(std::span<const dsp::Sample> samples, std::vector<Message>& messages) {
    filtered_.clear();
    filter_.process(samples, filtered_);
    receiver_.process(filtered_, messages);
}

void VhfAudioDecoder::finish(std::vector<Message>& messages) {
    filtered_.clear();
    filter_.finish(filtered_);
    receiver_.process(filtered_, messages);
    receiver_.finish(messages);
}

VhfDecoder::VhfDecoder()
    : channel_filter_({.input_rate_hz = shape.sample_rate_hz,
                       .output_rate_hz = shape.sample_rate_hz,
                       .passband_hz = fm_passband_hz,
                       .stopband_hz = fm_stopband_hz,
                       .rejection_db = 60}),
      demodulator_(shape.sample_rate_hz, fm_passband_hz + fm_stopband_hz),
      subcarrier_({.input_rate_hz = shape.sample_rate_hz,
                   .offset_hz = vhf_subcarrier_hz,
                   .output_rate_hz = vhf_modem.sample_rate_hz(),
                   .passband_hz = audio_passband_hz,
                   .stopband_hz = 2 * audio_passband_hz}),
      receiver_(vhf_modem) {}

void VhfDecoder::describe_carrier(std::span<Message> messages) const {
    for (Message& message : messages) {
        const FmDemodulator::Carrier carrier = demodulator_.carrier(message.start_s, message.end_s);
        message.offset_hz = carrier.offset_hz;
        message.level_dbfs = dsp::to_db(carrier.power);
        message.snr_db = snr_db_of(carrier);
    }
}

void VhfDecoder::demodulate_channel(std::vector<Message>& messages) {
    demodulator_.process(channel_, audio_);
    subcarrier_.process(audio_, tones_);
    receiver_.process(tones_, messages);
    channel_.clear();
    audio_.clear();
    tones_.clear();
}

void VhfDecoder::process(std::span<const dsp::Sample> samples, std::vector<Message>& messages) {
    while (!samples.empty()) {
        const auto piece = samples.first(std::min(samples.size(), fm_piece_samples));
        samples = samples.subspan(piece.size());
        const std::size_t known = messages.size();
        channel_filter_.process(piece, channel_);
        demodulate_channel(messages);
        describe_carrier(std::span(messages).subspan(known));
    }
}

void VhfDecoder::finish(std::vector<Message>& messages) {
    const std::size_t known = messages.size();
    channel_filter_.finish(channel_);
    demodulate_channel(messages);
    subcarrier_.finish(tones_);
    receiver_.process(tones_, messages);
    receiver_.finish(messages);
    describe_carrier(std::span(messages).subspan(known));
}

DecoderStatus VhfDecoder::status() const {
    const ChannelState state = receiver_.status().state;
    if (state != ChannelState::receiving) return {state};
    constexpr double recent_s = 0.15;
    const FmDemodulator::Carrier carrier =
        demodulator_.carrier(demodulator_.time_s() - recent_s, demodulator_.time_s());
    return {state, snr_db_of(carrier), carrier.offset_hz};
}

}  // namespace navwatch::dsc
