#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "core/trust/finding.hpp"
#include "core/watch/watch.hpp"

namespace navwatch::trust {

/// Stands before a watch. It decrypts what it can, installs good live updates, and says what it did in the entry's
/// note.
class Gate {
public:
    /// Saves an update that has just been installed. If it throws std::runtime_error, the note says so.
    using Keep = std::function<void(const Update&)>;

    /// The first two must outlive it.
    Gate(const Primitives& primitives, Holdings& holdings, Keep keep)
        : primitives_(primitives), holdings_(holdings), keep_(std::move(keep)) {}

    /// As Watch::candidates, and with the copies that are stored encrypted where this one is not, or the reverse.
    static std::vector<watch::Id> candidates(const watch::Watch& watch, const Message& message, double received_unix_s);

    /// As Watch::admit. `peer_note` is the note of the receiver that passed the message on, which may have decrypted
    /// it.
    watch::Admission admit(watch::Watch& watch, watch::Arrival arrival, const watch::Watch::Loader& load,
                           double clock_s, std::string_view peer_note = {}) const;

private:
    void install_and_keep(Finding& finding) const;

    const Primitives& primitives_;
    Holdings& holdings_;
    Keep keep_;
};

}  // namespace navwatch::trust
