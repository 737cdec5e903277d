#pragma once

#include <optional>
#include <vector>

#include "core/navtex/tracker.hpp"

namespace navwatch::navtex {

/// A signal that is certainly SITOR-B, followed from its start for as long as it lasts.
class Lock {
public:
    /// Checks a sighting, and walks back to where its signal began, but not before the time `earliest`.
    static std::optional<Lock> confirm(const History& history, const Sighting& sighting, double earliest);

    /// Appends the characters that the history now holds. Those of a fade wait until the signal is back.
    void read(const History& history, std::vector<Reading>& readings);

    [[nodiscard]] bool is_lost() const;

private:
    explicit Lock(const Tracker& tracker) : tracker_(tracker) {}

    void release(std::vector<Reading>& readings);

    Tracker tracker_;
    std::vector<Reading> held_;
    float balance_ = 0;  ///< The evidence of what is held.
};

}  // namespace navwatch::navtex
