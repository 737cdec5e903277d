#include "core/tuning/sniffer.hpp"

#include "core/navdat/decoder.hpp"

namespace navwatch::tuning {
namespace {

/// A false alarm costs the scan a second, so this lies further above the noise than the decoder's own limit.
constexpr double least_suspicious_strength = 12;

}  // namespace

Sniffer::Sniffer(double sample_rate_hz, double offset_hz)
    : downconverter_({.input_rate_hz = sample_rate_hz,
                      .offset_hz = offset_hz,
                      .output_rate_hz = navdat::Decoder::shape.sample_rate_hz,
                      .passband_hz = navdat::Decoder::shape.passband_hz}) {}

void Sniffer::process(std::span<const dsp::Sample> band) {
    if (suspicious_) return;
    downconverter_.process(band, channel_);
    if (std::ssize(channel_) < finder_.next_hop_end()) return;

    navdat::History history;
    history.append(std::span(channel_).first(static_cast<std::size_t>(finder_.next_hop_end())));
    // The history holds its newest samples back while it looks for carriers, and a dwell has no time for more.
    history.append(std::vector<dsp::Sample>(2 * navdat::CarrierNotch::hop));
    finder_.hop(history);
    const std::vector<navdat::SymbolClue> clues = finder_.clues(1);
    suspicious_ = !clues.empty() && clues.front().strength >= least_suspicious_strength;
}

}  // namespace navwatch::tuning
