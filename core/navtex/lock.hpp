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

    /// The characters that the history now holds. Those of a fade wait until the signal is back.
    std::vector<Reading> read(const History& history);

    [[nodiscard]] bool is_holding() const { return !held_.empty(); }
    [[nodiscard]] bool is_lost() const;

    /// Gives up a weak or shaken lock if a frame next to it has lately fitted better.
    void audit(const History& history);

private:
    Lock(const Tracker& oldest, const Tracker& newest)
        : tracker_(oldest), start_(oldest.start()), proven_until_(newest.start()) {}

    void release(std::vector<Reading>& readings);

    Tracker tracker_;
    double start_;
    double proven_until_;  ///< The signal is known to be there, whatever fades come first.
    std::vector<Reading> held_;
    float balance_ = 0;          ///< The evidence of what is held.
    float recent_evidence_ = 2;  ///< Of a character, on average.
    bool is_shaken_ = false;
    bool is_refuted_ = false;
};

}  // namespace navwatch::navtex
