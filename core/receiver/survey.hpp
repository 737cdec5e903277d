#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/receiver/channel_plan.hpp"
#include "core/receiver/signal_shapes.hpp"

namespace navwatch::receiver {

/// Remembers what was seen in a band, to explain why nothing was decoded.
class Survey {
public:
    Survey(const Band& band, bool searched) : band_(band), searched_(searched) {}

    void note_samples(std::span<const std::complex<float>> block);
    void note(std::span<const Sighting> sightings);

    /// `channels` are those that had a lock but gave no message.
    [[nodiscard]] std::vector<std::string> sentences(std::span<const ChannelStatus> channels) const;

private:
    struct Signal {
        Sighting strongest;
        int times_seen = 0;
    };

    [[nodiscard]] std::string coverage() const;
    [[nodiscard]] std::string signals() const;

    Band band_;
    bool searched_;
    bool silent_ = true;
    std::vector<Signal> signals_;
};

}  // namespace navwatch::receiver
