#pragma once

#include "core/navdat/observer.hpp"

namespace navwatch::navdat {

/// Keeps a channel's status up to date from its frames.
class Monitor {
public:
    void add(const FrameReport& report);

    /// The signal is gone, or another has taken its place. The counts of blocks go on.
    void forget_signal();

    [[nodiscard]] const NavdatStatus& status() const { return status_; }

private:
    struct ErrorCount {
        double errors = 0;
        double bits = 0;

        double add(const Block& block, double memory);
    };

    NavdatStatus status_;
    ErrorCount data_errors_;
    ErrorCount presignal_errors_;
    int frames_without_data_ = 0;
};

}  // namespace navwatch::navdat
