#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/dsp/fft.hpp"
#include "core/navdat/pilot_smoother.hpp"

namespace navwatch::navdat {

struct Path {
    double delay = 0;                ///< In samples, after the frame's nominal start.
    double power = 0;                ///< What it explains that the paths before it do not.
    std::vector<dsp::Sample> gains;  ///< In each symbol of the frame.
};

/// Channel estimation, along frequency. It explains the pilots by as few paths as will do, adding the best one until
/// only noise is left (orthogonal least squares). A ground wave alone is then measured by all pilots together.
class PathFinder {
public:
    PathFinder(const Numerology& shape, int highest_carrier);

    /// Strongest first. Odd carriers cannot tell delays half a symbol apart: these lie within a quarter of `centre`.
    std::vector<Path> find(const SmoothedPilots& pilots, const NoiseMap& noise, double centre);

    /// The same channel on the odd carriers, with the delays taken around another centre. Nothing if none moves.
    [[nodiscard]] std::optional<std::vector<Path>> recentred(std::vector<Path> paths, double centre) const;

    /// The gain of each carrier in the first `symbols` symbols.
    [[nodiscard]] Grid<dsp::Sample> response(const std::vector<Path>& paths, int symbols) const;

private:
    using Vector = std::vector<dsp::Sample>;
    struct Search;

    [[nodiscard]] double wrapped(double delay, double centre) const;
    [[nodiscard]] Vector turns(double delay, int first_carrier, int step) const;
    Vector by_delay(const Vector& values, const std::vector<float>& weights);
    [[nodiscard]] std::optional<double> best_delay(const Search& search, double threshold) const;
    bool add_path(Search& search, double delay, double error);

    Numerology shape_;
    int highest_carrier_;
    dsp::Fft fft_;
};

}  // namespace navwatch::navdat
