#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "core/recording/writer.hpp"
#include "core/shore/arrival.hpp"
#include "core/shore/signal_plan.hpp"
#include "core/shore/timeline.hpp"

namespace navwatch::shore {

/// The samples of a timeline. Each broadcast is made afresh from its first second, so on a clean channel and at a
/// whole rate they depend on the programme and the time alone, not on when the run began.
///
///     Signal signal(timeline, plan);
///     while (timeline.next_second()) signal.render_second(timeline, write);
class Signal {
public:
    using Sink = std::function<void(std::span<const dsp::Sample>)>;

    Signal(const Timeline& timeline, SignalPlan plan);

    /// Hands over the timeline's present second in pieces. Audio is their real part.
    void render_second(const Timeline& timeline, const Sink& sink);

    [[nodiscard]] std::int64_t frames_in(std::int64_t seconds) const;
    [[nodiscard]] const recording::SignalFacts& facts() const { return facts_; }

private:
    void follow(const Timeline& timeline);
    void fade_out(std::span<dsp::Sample> samples);

    SignalPlan plan_;
    recording::SignalFacts facts_;
    dsp::ChannelSimulator reception_;
    std::optional<Arrival> arrival_;
    std::int64_t arrival_unix_s_ = -1;
    std::vector<dsp::Sample> sent_;
    std::vector<dsp::Sample> received_;
};

}  // namespace navwatch::shore
