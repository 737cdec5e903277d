#include "core/playback/playlist.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>

#include "core/playback/settings.hpp"
#include "core/recording/sigmf.hpp"
#include "core/recording/text.hpp"

namespace navwatch::playback {
namespace {

using recording::base_name;
using recording::Files;
using recording::to_lower;

/// Names give whole seconds, and a recorder may stamp a part when it gets round to opening it.
constexpr double seam_tolerance_s = 2;

/// A name as "STEM" "COUNTER" "REST": "band_" 7 ".cu8", or "xa" 'b' "" from split(1).
struct Counted {
    std::string stem;
    double counter = 0;
    std::string rest;
};

/// Every way in which a name can be read as carrying a counter.
std::vector<Counted> counters_in(const std::string& name) {
    std::vector<Counted> counters;
    for (std::size_t at = name.size() - base_name(name).size(); at < name.size(); ++at) {
        const std::size_t end = std::min(name.find_first_not_of("0123456789", at), name.size());
        if (end > at) {
            counters.push_back(
                {name.substr(0, at), recording::parse_number(name.substr(at, end - at)).value_or(0), name.substr(end)});
            at = end - 1;
        } else if (recording::is_letter(name[at]) && (at + 1 == name.size() || name[at + 1] == '.')) {
            const bool after_letter = at > 0 && recording::is_letter(name[at - 1]);
            const int counter = (name[at] | 0x20) + (after_letter ? 26 * (name[at - 1] | 0x20) : 0);
            counters.push_back(
                {name.substr(0, after_letter ? at - 1 : at), static_cast<double>(counter), name.substr(at + 1)});
        }
    }
    return counters;
}

struct Entry {
    std::string name;
    std::vector<Counted> counters;
    recording::Header header;
    std::optional<Settings> settings;  ///< None if the file cannot be played as it is.
    std::optional<double> duration_s;
    bool needs_answers = false;
    std::optional<std::size_t> previous;
    std::optional<std::size_t> next;
};

Entry inspect(Files& files, const std::string& name, Options options) {
    Entry entry{name, counters_in(name)};
    if (files.is_pipe(name)) return entry;
    options.start_unix_s.reset();  // It is the first part's alone.
    try {
        const auto reader = recording::open_recording(files, name, headerless_rule(options));
        entry.header = reader->header();
        entry.settings = resolve_settings(entry.header, name, options);
        if (const auto bytes = reader->total_bytes()) {
            entry.duration_s = static_cast<double>(*bytes) / static_cast<double>(entry.settings->format.frame_bytes()) /
                               entry.settings->sample_rate_hz;
        }
    } catch (const Ambiguous&) {
        entry.needs_answers = true;
    } catch (const recording::Error&) {
        entry.settings.reset();  // The Player will meet the same error, and report it.
    }
    return entry;
}

bool is_named(const Entry& entry, const std::string& name) {
    return !name.empty() && to_lower(base_name(entry.name)) == to_lower(name);
}

bool counts_on(const Entry& first, const Entry& second) {
    for (const Counted& b : second.counters) {
        for (const Counted& a : first.counters) {
            if (a.counter + 1 == b.counter && a.stem == b.stem && a.rest == b.rest) return true;
        }
        // "band.wav", then "band_001.wav".
        const std::size_t stem_end = b.stem.find_last_not_of(" _-.") + 1;
        if (b.counter == 1 && first.name == b.stem.substr(0, stem_end) + b.rest) return true;
    }
    return false;
}

/// How doubtful it is that `second` continues `first`; none if it does not.
std::optional<double> seam_doubt(const Entry& first, const Entry& second) {
    // Parts that wait for the same answers stay together, so that the user is asked once.
    if (first.needs_answers && second.needs_answers && counts_on(first, second)) return seam_tolerance_s;
    if (!first.settings || !second.settings || !first.settings->same_band(*second.settings)) return std::nullopt;
    if (is_named(second, first.header.next_part) || is_named(first, second.header.previous_part)) return -1;

    const std::optional<double> first_s = first.settings->start_unix_s;
    const std::optional<double> second_s = second.settings->start_unix_s;
    if (first_s && second_s && first_s != second_s) {
        if (!first.duration_s || second_s < first_s) return std::nullopt;
        const double gap_s = std::abs(*second_s - *first_s - *first.duration_s);
        return gap_s <= seam_tolerance_s ? std::optional(gap_s) : std::nullopt;
    }
    return counts_on(first, second) ? std::optional(seam_tolerance_s) : std::nullopt;
}

std::size_t first_part_of(const std::vector<Entry>& entries, std::size_t index) {
    while (entries[index].previous) index = *entries[index].previous;
    return index;
}

/// Makes the surest seams first.
void link_parts(std::vector<Entry>& entries) {
    std::vector<std::tuple<double, std::size_t, std::size_t>> seams;
    for (std::size_t a = 0; a < entries.size(); ++a) {
        for (std::size_t b = 0; b < entries.size(); ++b) {
            if (const auto doubt = seam_doubt(entries[a], entries[b])) seams.emplace_back(*doubt, a, b);
        }
    }
    std::sort(seams.begin(), seams.end());
    for (const auto& [doubt, a, b] : seams) {
        if (entries[a].next || entries[b].previous || first_part_of(entries, a) == b) continue;
        entries[a].next = b;
        entries[b].previous = a;
    }
}

/// Adds the later parts that the user did not name.
void follow_headers(Files& files, const Options& options, std::vector<Entry>& entries) {
    std::set<std::string> known;
    for (const Entry& entry : entries) known.insert(entry.name);
    std::vector<Entry> nearby;  // SDR Console's parts point backwards, so all its neighbours have to be asked.
    std::set<std::string> asked;
    for (std::size_t i = 0; i < entries.size(); ++i) {
        const Entry entry = entries[i];
        const auto adopt = [&](const Entry& part) {
            if (seam_doubt(entry, part) && known.insert(part.name).second) entries.push_back(part);
        };
        if (!entry.header.next_part.empty()) {
            if (const auto name = find_neighbour(files, entry.name, entry.header.next_part))
                adopt(inspect(files, *name, options));
        }
        if (entry.header.first_part.empty()) continue;
        for (const std::string& name : files.neighbours(entry.name)) {
            if (recording::extension(name) == ".wav" && asked.insert(name).second)
                nearby.push_back(inspect(files, name, options));
        }
        for (const Entry& part : nearby) {
            if (is_named(entry, part.header.previous_part)) adopt(part);
        }
    }
}

/// A SigMF pair is played through its metadata, once.
std::vector<std::string> without_paired_data(Files& files, const std::vector<std::string>& names) {
    const bool any_metadata = std::any_of(names.begin(), names.end(), [](const std::string& name) {
        return recording::extension(name) == ".sigmf-meta";
    });
    std::vector<std::string> kept;
    for (const std::string& name : names) {
        const std::optional<std::string> metadata = any_metadata ? find_sigmf_metadata(files, name) : std::nullopt;
        if (metadata && std::count(names.begin(), names.end(), *metadata) > 0) continue;
        kept.push_back(name);
    }
    return kept;
}

}  // namespace

std::vector<Recording> make_playlist(Files& files, const std::vector<std::string>& names, const Options& options) {
    const std::vector<std::string> parts = without_paired_data(files, names);
    if (options.joining == Joining::all && !parts.empty()) return {Recording{parts}};

    std::vector<Entry> entries;
    entries.reserve(parts.size());
    for (const std::string& name : parts) {
        entries.push_back(options.joining == Joining::none ? Entry{name} : inspect(files, name, options));
    }
    follow_headers(files, options, entries);
    link_parts(entries);

    std::vector<Recording> playlist;
    for (std::size_t i = 0; i < entries.size(); ++i) {
        if (entries[i].previous) continue;
        Recording& recording = playlist.emplace_back();
        for (std::optional<std::size_t> at = i; at; at = entries[*at].next)
            recording.parts.push_back(entries[*at].name);
    }
    return playlist;
}

}  // namespace navwatch::playback
