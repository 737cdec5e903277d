#pragma once

#include <array>
#include <cstddef>
#include <vector>

namespace navwatch::dsp {

/// The filter before a large decimation. It rejects only what would fold into the passband: a narrow band around each
/// multiple of the new rate. That takes half the taps of a low-pass, but the passband droops.
///
/// It is four moving averages in a row, each a little off tune, so that their zeros spread over those bands as the
/// roots of a Chebyshev polynomial do.
struct AliasNotch {
    /// `pass_edge` is a fraction of the new rate. Up to 0.115, aliases are at least 85 dB down.
    AliasNotch(std::size_t factor, double pass_edge);

    std::vector<double> taps;         ///< An odd number, symmetric, at the old rate.
    std::array<double, 5> equaliser;  ///< At the new rate, this undoes the droop.
};

}  // namespace navwatch::dsp
