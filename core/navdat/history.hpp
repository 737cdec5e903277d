#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/navdat/carrier_notch.hpp"
#include "core/navdat/format.hpp"

namespace navwatch::navdat {

/// What is taken out of the samples. Either step can mistake a part of the signal for interference.
struct Cleaning {
    bool carriers = true;
    bool lightning = true;
};

/// A stretch of the channel, scaled to a mean power of 1.
struct Excerpt {
    std::int64_t first = 0;
    std::vector<dsp::Sample> samples;  ///< Exactly 0 where blanked or not at hand.
    double power = 0;                  ///< Before scaling.
    Cleaning cleaned{false, false};    ///< What was found, and taken out.
};

/// The last quarter of a minute of the channel. The frames before the one that gave a lock are read from here.
class History {
public:
    static constexpr std::int64_t capacity = 40 * frame_samples;

    /// end() follows in steps of CarrierNotch::hop, and lags by up to two of them.
    void append(std::span<const dsp::Sample> samples);

    /// Positions count from the channel's first sample.
    [[nodiscard]] std::int64_t begin() const;
    [[nodiscard]] std::int64_t end() const { return notched_.end; }
    [[nodiscard]] std::int64_t samples_appended() const { return raw_.end; }

    [[nodiscard]] Excerpt read(std::int64_t from, std::int64_t to, Cleaning cleaning = {}) const;

private:
    struct Ring {
        std::vector<dsp::Sample> samples;
        std::int64_t end = 0;

        void append(std::span<const dsp::Sample> more);
    };

    [[nodiscard]] std::vector<dsp::Sample> copy(const Ring& ring, std::int64_t from, std::int64_t to) const;

    CarrierNotch notch_;
    Ring raw_;
    Ring notched_;
};

}  // namespace navwatch::navdat
