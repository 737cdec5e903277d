#pragma once

#include <optional>
#include <vector>

#include "core/navdat/jtt/signalling.hpp"
#include "core/navdat/qam.hpp"

namespace navwatch::navdat::jtt {

/// Reads the signalling of one signal's frames, and remembers it. A weak signal's frames are added up.
class SignallingReader {
public:
    struct Reading {
        Mis mis;
        Tis tis;
    };

    /// Returns whether these cells bore out the reading, or gave a new one.
    bool read(const std::vector<SoftCell>& cells, const Conventions& conventions);

    [[nodiscard]] const std::optional<Reading>& reading() const { return reading_; }

private:
    std::optional<Reading> reading_;
    std::vector<SoftCell> sum_;
};

/// Whether the cells, so mapped, hold a code word of the TIS with few errors. Dispersal and CRC have no say in that.
bool holds_tis_word(std::span<const SoftCell> cells, Modulation modulation, const Conventions& conventions);

}  // namespace navwatch::navdat::jtt
