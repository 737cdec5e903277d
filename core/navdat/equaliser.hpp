#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/navdat/demodulator.hpp"
#include "core/navdat/layout.hpp"
#include "core/navdat/path_finder.hpp"
#include "core/navdat/qam.hpp"

namespace navwatch::navdat {

/// One frame as received, with the channel that it came through.
struct Frame {
    Symbols symbols;
    FrameKind kind = FrameKind::standard;
    double head_evidence = 0;  ///< For a sync symbol against pilots and data, in nats.
    std::vector<Path> paths;
    Grid<dsp::Sample> gains;
    NoiseMap noise;
    double doppler_hz = 0;
    double cell_power = 0;  ///< The mean of |gain|².
    double repetition = 0;  ///< Of the pilots.
    bool present = false;   ///< The pilots stand clear of the noise.

    [[nodiscard]] std::vector<SoftCell> soft_cells(std::span<const Cell> cells) const;

    /// The mean of log2(1 + SNR) over the cells: what the frame could carry, in bits a cell.
    [[nodiscard]] double capacity() const;

    /// Looks for interference in these data cells, where no pilot would show it.
    void weigh_data(std::span<const Cell> cells, const Qam& qam);
};

/// Estimates the channel and the noise in each cell of a frame, and tells the frame's kind.
class Equaliser {
public:
    explicit Equaliser(Layout layout);

    [[nodiscard]] const Layout& layout() const { return layout_; }

    /// Symbols before and after the frame, if there are any, lend their pilots.
    Frame equalise(Symbols symbols, std::optional<FrameKind> kind = std::nullopt);

private:
    [[nodiscard]] Grid<float> references(const Symbols& symbols, std::optional<FrameKind> kind) const;
    void estimate(Frame& frame, const Grid<float>& references, double delay_centre);
    [[nodiscard]] double head_evidence(const Frame& frame, const std::vector<Path>& paths) const;
    double read_first_symbol(Frame& frame) const;

    Layout layout_;
    PathFinder path_finder_;
};

}  // namespace navwatch::navdat
