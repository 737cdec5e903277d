#pragma once

#include <optional>
#include <string>

#include "core/watch/fix.hpp"
#include "core/watch/settings.hpp"

namespace navwatch::watch {

struct ShipPosition {
    geo::Position position;
    std::string source;            ///< As in Fix, or "typed".
    std::optional<double> unix_s;  ///< None for a receiver that does not move.
    bool stale = false;
};

/// Keeps the ship's position and the time. `clock_s` is this computer's clock, which may be wrong and may jump.
class Navigator {
public:
    static constexpr double fix_life_s = 10 * 60;
    static constexpr double typed_life_s = 4 * 3600;  ///< As for a DSC set: M.493-16 § 12.7.

    void take(const Fix& fix, double clock_s);

    /// The navigation receiver's time while it gives one and the computer's is more than 2 s off, else the computer's.
    [[nodiscard]] double unix_s(double clock_s) const { return clock_s + clock_error_s(clock_s); }
    [[nodiscard]] double clock_error_s(double clock_s) const;

    /// A fresh fix, else a typed position that still holds, else the newer of the two, marked stale.
    [[nodiscard]] std::optional<ShipPosition> position(const std::optional<TypedPosition>& typed, double clock_s) const;

private:
    std::optional<geo::Position> position_;
    std::string source_;
    double position_clock_s_ = 0;
    double time_clock_s_ = 0;
    double clock_error_s_ = 0;
};

}  // namespace navwatch::watch
