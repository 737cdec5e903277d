#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/dsp/downconverter.hpp"
#include "core/navdat/symbol_finder.hpp"

namespace navwatch::tuning {

/// Tells from one frame's worth of samples whether a frequency may carry NAVDAT. The decoder takes nearly twice as
/// long to say so, and at that pace a scan would miss the start of a broadcast.
class Sniffer {
public:
    /// `offset_hz` is the channel's centre within the band.
    Sniffer(double sample_rate_hz, double offset_hz);

    void process(std::span<const dsp::Sample> band);  ///< Does nothing once it has heard enough.

    [[nodiscard]] bool suspects_navdat() const { return suspicious_.value_or(false); }

private:
    dsp::Downconverter downconverter_;
    std::vector<dsp::Sample> channel_;
    navdat::SymbolFinder finder_;
    std::optional<bool> suspicious_;
};

}  // namespace navwatch::tuning
