#include "core/receiver/survey.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/message/units.hpp"

namespace navwatch::receiver {
namespace {

constexpr std::size_t most_signals = 64;
constexpr std::size_t most_named = 5;
constexpr int sightings_to_believe = 4;

std::string describe(const Sighting& sighting) {
    switch (sighting.shape) {
        case Shape::carrier:
            return "a carrier";
        case Shape::two_tones:
            return "a narrow signal";
        case Shape::flat_top:
        case Shape::fm:
            break;
    }
    return fmt::format("a signal about {:.0f} kHz wide", sighting.width_hz / 1000);
}

std::string name(System system, double frequency_hz) {
    return fmt::format("{} on {}", display_name(system), format_frequency(frequency_hz));
}

std::string listed(const std::vector<std::string>& items, const char* separator) {
    std::string text;
    for (const std::string& item : items) text += (text.empty() ? "" : separator) + item;
    return text;
}

}  // namespace

void Survey::note_samples(std::span<const std::complex<float>> block) {
    silent_ = silent_ && std::all_of(block.begin(), block.end(), [&](auto sample) { return sample == block.front(); });
}

void Survey::note(std::span<const Sighting> sightings) {
    for (const Sighting& sighting : sightings) {
        const auto known = std::find_if(signals_.begin(), signals_.end(), [&](const Signal& signal) {
            const double reach_hz = std::max({signal.strongest.width_hz, sighting.width_hz, 400.0}) / 2;
            return std::abs(signal.strongest.offset_hz - sighting.offset_hz) < reach_hz;
        });
        if (known == signals_.end()) {
            signals_.push_back({sighting, 1});
            continue;
        }
        ++known->times_seen;
        if (sighting.contrast_db > known->strongest.contrast_db) known->strongest = sighting;
    }
    std::stable_sort(signals_.begin(), signals_.end(), [](const Signal& a, const Signal& b) {
        return a.strongest.contrast_db > b.strongest.contrast_db;
    });
    if (signals_.size() > most_signals) signals_.resize(most_signals);
}

std::string Survey::coverage() const {
    const std::string edges = fmt::format("{} to {}", format_frequency(band_.frequency_at(band_.lowest_offset_hz())),
                                          format_frequency(band_.frequency_at(band_.highest_offset_hz())));
    if (!band_.center_hz) {
        return band_.kind == SampleKind::real ? fmt::format("The band is audio from {}.", edges)
                                              : fmt::format("The band covers {} around an unknown centre.", edges);
    }
    std::vector<std::string> held;
    for (const ChannelRequest& channel : maritime_channels_in(band_)) {
        held.push_back(name(channel.system, channel.frequency_hz));
    }
    if (!held.empty()) return fmt::format("The band covers {}, which holds {}.", edges, listed(held, ", "));

    const auto all = maritime_channels();
    const auto nearest = std::min_element(all.begin(), all.end(), [&](const auto& a, const auto& b) {
        return std::abs(band_.offset_of(a.frequency_hz)) < std::abs(band_.offset_of(b.frequency_hz));
    });
    return fmt::format("The band covers {}, which holds no maritime channel; the nearest is {}.", edges,
                       name(nearest->system, nearest->frequency_hz));
}

std::string Survey::signals() const {
    std::vector<std::string> seen;
    for (const auto& [sighting, times_seen] : signals_) {
        if (seen.size() == most_named || (times_seen < sightings_to_believe && sighting.contrast_db < 12)) continue;
        seen.push_back(fmt::format("{} near {}, {:.0f} dB above the noise", describe(sighting),
                                   format_frequency(std::round(band_.frequency_at(sighting.offset_hz) / 10) * 10),
                                   sighting.contrast_db));
    }
    return seen.empty() ? "No signal stood out from the noise." : fmt::format("Seen in it: {}.", listed(seen, "; "));
}

std::vector<std::string> Survey::sentences(std::span<const ChannelStatus> channels) const {
    std::vector<std::string> sentences{coverage()};
    if (silent_) {
        sentences.emplace_back("It is silent: the samples never change.");
    } else if (searched_) {
        sentences.push_back(signals());
    } else {
        sentences.emplace_back("Only the channels asked for were heard; without them the whole band is searched.");
    }
    for (const ChannelStatus& channel : channels) {
        sentences.push_back(fmt::format("There was {}, but too little of it for a message.",
                                        name(channel.system, channel.frequency_hz)));
    }
    return sentences;
}

}  // namespace navwatch::receiver
