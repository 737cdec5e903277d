#pragma once

#include <optional>
#include <vector>

#include "core/navdat/equaliser.hpp"
#include "core/navdat/jtt/signalling_reader.hpp"
#include "core/navdat/signalling.hpp"

namespace navwatch::navdat {

/// Reads the MIS and the TIS of one signal's head frames, and remembers them. A weak signal's frames are added up.
class SignallingReader {
public:
    enum class Effort { given_conventions, all_conventions };

    SignallingReader(Layout layout, Conventions conventions);

    /// Returns whether this frame bore out the TIS.
    bool read(const Frame& frame, Effort effort);

    [[nodiscard]] std::optional<Mis> mis() const;
    [[nodiscard]] std::optional<Tis> tis() const;

    /// Those that fitted.
    [[nodiscard]] const Conventions& conventions() const { return conventions_; }

    /// Conventions to go on with, unless the TIS has been read with others.
    void suggest(const Conventions& conventions);

private:
    struct Reading {
        Tis tis;
        Modulation modulation = Modulation::qam_4;
    };

    [[nodiscard]] std::vector<SoftCell> cells_of(const Frame& frame, const Conventions& conventions,
                                                 Profile profile = Profile::itu_2026) const;
    [[nodiscard]] std::optional<Mis> read_mis(const std::vector<SoftCell>& cells) const;
    [[nodiscard]] std::optional<Reading> read_tis(const std::vector<SoftCell>& cells) const;
    [[nodiscard]] double support(const std::vector<SoftCell>& cells, const Reading& reading) const;
    [[nodiscard]] double support(const std::vector<SoftCell>& cells, const Mis& mis) const;
    std::optional<Reading> search_conventions(const Frame& frame);
    bool read_itu(const Frame& frame, Effort effort);
    bool read_jtt(const Frame& frame, Effort effort);
    bool search_jtt_conventions(const Frame& frame);

    Layout layout_;
    Conventions conventions_;
    std::optional<Mis> mis_;
    std::optional<Reading> reading_;
    std::vector<SoftCell> sum_;
    jtt::SignallingReader jtt_;
};

}  // namespace navwatch::navdat
