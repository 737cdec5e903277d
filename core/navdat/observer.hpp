#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/navdat/block_decoder.hpp"
#include "core/navdat/equaliser.hpp"
#include "core/navdat/frame_finder.hpp"
#include "core/navdat/packet.hpp"
#include "core/navdat/signalling.hpp"

namespace navwatch::navdat {

/// All that was made of one frame.
struct FrameReport {
    Timing timing;
    Frame frame;
    NavdatSignal signal;           ///< Only if the frame is present.
    bool signalling_read = false;  ///< In this frame; `mis` and `tis` may be from an earlier one.
    std::optional<Mis> mis;
    std::optional<Tis> tis;
    std::optional<Format> format;
    Conventions conventions;    ///< Those that fitted.
    std::vector<Block> blocks;  ///< None if the frame is absent.

    [[nodiscard]] double start_s() const { return std::max(timing.start, 0.0) / baseband_rate_hz; }
    [[nodiscard]] double end_s() const { return (timing.start + timing.frame_length()) / baseband_rate_hz; }
};

/// Is told how far each stage of a decoder gets. After a late lock, the decoder goes back and reports frames again.
class Observer {
public:
    virtual ~Observer() = default;

    virtual void on_search(const FrameSearch& /*search*/) {}
    virtual void on_frame(const FrameReport& /*report*/) {}

    /// `head` is set for a first packet whose message head is sound.
    virtual void on_packet(const Packet& /*packet*/, const std::optional<Head>& /*head*/) {}
};

}  // namespace navwatch::navdat
