#pragma once

#include <optional>

#include "core/navdat/block_memory.hpp"
#include "core/navdat/data_reader.hpp"
#include "core/navdat/observer.hpp"
#include "core/navdat/signalling_reader.hpp"
#include "core/navdat/tracker.hpp"

namespace navwatch::navdat {

/// The lock on one signal: reads it frame by frame, and coasts through a dropout.
class Reception {
public:
    /// Settles on the sighted head frame, and tries its signalling.
    Reception(const History& history, const Sighting& sighting, const Conventions& conventions);

    /// A TIS or a block has been read, so this is certainly NAVDAT.
    [[nodiscard]] bool confirmed() const { return signalling_.tis() || (data_ && data_->proven()); }
    [[nodiscard]] double head_evidence() const { return head_evidence_; }
    [[nodiscard]] bool on_air() const;
    [[nodiscard]] bool over() const;

    /// Whether a sighting is only of this signal again.
    [[nodiscard]] bool covers(const Sighting& sighting) const;

    /// Goes back to the first frame of the signal that starts after `earliest`.
    void rewind(const History& history, double earliest);

    /// Where the history must reach before the next frame is read.
    [[nodiscard]] double next_frame_end() const;

    FrameReport read_frame(const History& history, BlockMemory& memory);

private:
    /// One way to look at a frame.
    struct View {
        Taper taper = Taper::cautious;
        int context_symbols = 0;
        std::optional<FrameKind> kind;
        std::optional<Cleaning> cleaning;  ///< Nothing: what suits the frame at hand.
    };

    [[nodiscard]] const Layout& layout() const { return equaliser_.layout(); }
    Frame look(const History& history, const View& view);
    Frame first_look(const History& history);
    bool read_signalling(const Frame& frame);
    bool search(const Frame& frame, const Block& first_block);
    void read_data(const History& history, FrameReport& report);
    void look_again(const History& history, FrameReport& report);
    void measure(FrameReport& report) const;

    Demodulator demodulator_;
    SignallingReader signalling_;
    Equaliser equaliser_;
    Tracker tracker_;
    std::optional<DataReader> data_;  ///< Made when first needed: most sightings come to nothing.
    Cleaning cleaning_;
    double head_evidence_ = 0;
    bool signalling_fresh_ = false;  ///< The latest head frame bore out the TIS.
    int frames_absent_ = 0;
    int frames_unproven_ = 0;
};

}  // namespace navwatch::navdat
