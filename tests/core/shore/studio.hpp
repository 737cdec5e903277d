#pragma once

#include <fmt/format.h>

#include <map>
#include <string>
#include <vector>

#include "core/receiver/receiver.hpp"
#include "core/shore/signal.hpp"
#include "tests/support/catch.hpp"

/// Programmes from a few words, and what comes of them.
namespace navwatch::shore::studio {

using Typed = std::map<std::string, std::string>;

inline constexpr std::int64_t midnight_unix_s = 1'772'323'200;  // 2026-03-01

inline Fields typed(const Typed& values) {
    Fields fields;
    for (const auto& [name, value] : values) fields.set(name, value);
    return fields;
}

/// `members` are those of the JSON object, but for its version. A file's name is its length in bytes.
inline Programme programme(const std::string& members) {
    return parse_programme("{\"version\": 1, " + members + "}", [](const std::string& name) {
        if (name == "absent") throw std::runtime_error("there is no such file");
        return std::string(std::stoul(name), 'x');
    });
}

/// Each event as "seconds after midnight, kind, name".
inline std::vector<std::string> brief(const std::vector<Event>& events) {
    constexpr const char* kinds[] = {"sent",    "busy",      "no room", "cut",   "too long",
                                     "expired", "withdrawn", "refused", "unsent"};
    std::vector<std::string> lines;
    lines.reserve(events.size());
    for (const Event& event : events) {
        lines.push_back(fmt::format("{:.0f} {} {}", std::floor(event.unix_s) - midnight_unix_s,
                                    kinds[static_cast<std::size_t>(event.kind)], event.name));
    }
    return lines;
}

inline std::vector<std::string> rehearse(const std::string& members, std::optional<std::int64_t> duration_s = {}) {
    Timeline timeline(programme(members), {midnight_unix_s, duration_s});
    while (timeline.next_second()) timeline.skip_ahead();
    return brief(timeline.take_events());
}

struct Take {
    SignalPlan plan;
    std::vector<dsp::Sample> samples;

    [[nodiscard]] receiver::Band band() const {
        return {plan.sample_rate_hz, plan.is_audio() ? receiver::SampleKind::real : receiver::SampleKind::iq,
                plan.center_hz};
    }

    [[nodiscard]] std::vector<Message> received(System system) const {
        const double frequency_hz = plan.center_hz + (plan.stage == Stage::audio ? 0 : plan.offset_hz);
        receiver::Receiver receiver({.band = band(), .channels = {{system, frequency_hz}}, .may_be_swapped = false});
        receiver.process(samples);
        receiver.finish();
        return receiver.take_messages();
    }
};

inline Take record(const std::string& members, const Typed& signal_fields = {}, const Timeline::Config& config = {}) {
    Timeline timeline(programme(members), config);
    Take take{read_signal_plan(timeline.service(), typed(signal_fields))};
    Signal signal(timeline, take.plan);
    while (timeline.next_second()) {
        signal.render_second(timeline,
                             [&](auto piece) { take.samples.insert(take.samples.end(), piece.begin(), piece.end()); });
    }
    return take;
}

}  // namespace navwatch::shore::studio
