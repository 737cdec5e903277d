#pragma once

#include <span>
#include <vector>

#include "core/dsp/fft.hpp"
#include "core/navdat/block_code.hpp"
#include "core/navdat/layout.hpp"
#include "core/navdat/signalling.hpp"

namespace navwatch::navdat {

/// Turns the payloads of one frame's blocks into cells, and those into plain OFDM of mean power 1.
class Modulator {
public:
    Modulator(const Format& format, const Mis& mis, const Tis& tis, const Conventions& conventions);

    [[nodiscard]] const Layout& layout() const { return layout_; }
    [[nodiscard]] Grid<dsp::Sample> cells(FrameKind kind, std::span<const fec::Bits> payloads) const;

    /// Appends.
    void modulate(const Grid<dsp::Sample>& cells, std::vector<dsp::Sample>& out);

private:
    [[nodiscard]] std::vector<dsp::Sample> data_values(std::span<const fec::Bits> payloads, std::size_t count) const;

    Format format_;
    Conventions conventions_;
    Layout layout_;
    fec::LdpcCode code_;
    std::vector<dsp::Sample> signalling_;
    dsp::Fft fft_;
};

}  // namespace navwatch::navdat
