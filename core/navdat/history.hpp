#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/dsp/sample.hpp"

namespace navwatch::navdat {

enum class Blanking { on, off };

/// A stretch of the channel, scaled to a mean power of 1.
struct Excerpt {
    std::int64_t first = 0;
    std::vector<dsp::Sample> samples;  ///< Exactly 0 where blanked or not at hand.
    double power = 0;                  ///< Before scaling.
    bool blanked = false;
};

/// The last quarter of a minute of the channel. The frames before the one that gave a lock are read from here.
class History {
public:
    void append(std::span<const dsp::Sample> samples);

    /// Positions count from the channel's first sample.
    [[nodiscard]] std::int64_t begin() const;
    [[nodiscard]] std::int64_t end() const { return end_; }

    [[nodiscard]] Excerpt read(std::int64_t from, std::int64_t to, Blanking blanking) const;

private:
    std::vector<dsp::Sample> ring_;
    std::int64_t end_ = 0;
};

}  // namespace navwatch::navdat
