#include "core/dsc/call_receiver.hpp"

#include <algorithm>

#include "core/dsc/verdict.hpp"

namespace navwatch::dsc {
namespace {

constexpr std::int64_t samples_in(std::size_t slots) {
    return static_cast<std::int64_t>(slots * samples_per_slot);
}

/// The first look is long enough for an individual call, or for a distress alert with its expansion.
constexpr std::size_t first_look_slots = 71;
constexpr std::size_t further_look_slots = 16;
constexpr std::size_t most_slots = call_slot + 2 * slots_in_sequence(longest_sequence);

/// No call is this short, so sightings this close are rivals for one call.
constexpr std::size_t rival_slots = 40;
constexpr std::size_t most_rivals_read = 3;
constexpr std::size_t most_candidates = 128;
constexpr std::int64_t kept_samples = samples_in(most_slots + 2 * further_look_slots);

constexpr float certain_significance = 8.5F;
constexpr float notable_significance = 6.5F;

/// The alerts of one attempt are the same, with only a dot pattern between them (§ 11.1).
constexpr double longest_repeat_gap = samples_in(24);
constexpr double least_repeat_agreement = 25;    // A log likelihood ratio, against the alerts being unrelated.
constexpr double least_symbol_agreement = 1e-3;  // Below this ratio, the two clearly differ in a symbol.

bool overlap(const Sighting& a, const Sighting& b) {
    return std::abs(a.start - b.start) <= samples_in(rival_slots);
}

/// A symbol or two tell nothing, and may be a neighbour's key clicks. But any sign of a distress is worth showing.
bool is_worth_reporting(const Symbols& symbols) {
    const auto known = std::count_if(symbols.begin(), symbols.end(), [](int symbol) { return symbol != dsc_lost; });
    return known >= 3 || symbols.front() == static_cast<int>(DscFormat::distress);
}

}  // namespace

std::int64_t CallReceiver::Candidate::due() const {
    return sighting.start + samples_in(slots) + static_cast<std::int64_t>(CallReader::lead_samples);
}

CallReceiver::CallReceiver(const Modem& modem)
    : modem_(modem), detector_(modem), reader_(modem), samples_(kept_samples), first_sample_(-kept_samples) {}

bool CallReceiver::are_rivals(const Sighting& a, const Sighting& b) const {
    return overlap(a, b) && std::abs(a.offset_hz - b.offset_hz) < modem_.stopband_hz;
}

/// A call is sighted at many neighbouring times and frequencies. Only the strongest of those is kept.
void CallReceiver::note(const Sighting& sighting) {
    const auto is_same = [&](const Candidate& other) {
        return std::abs(other.sighting.start - sighting.start) <= static_cast<std::int64_t>(2 * samples_per_bit) &&
               std::abs(other.sighting.offset_hz - sighting.offset_hz) < 0.6 * modem_.shift_hz;
    };
    const auto weaker = std::find_if(candidates_.begin(), candidates_.end(), [&](const Candidate& other) {
        return other.sighting.strength < sighting.strength;
    });
    if (std::any_of(candidates_.begin(), weaker, is_same)) return;
    const auto added = candidates_.insert(weaker, {sighting, first_look_slots});
    candidates_.erase(std::remove_if(added + 1, candidates_.end(), is_same), candidates_.end());
    if (candidates_.size() > most_candidates) candidates_.pop_back();
}

std::optional<Reading> CallReceiver::read(const Candidate& candidate) const {
    const std::int64_t from = candidate.sighting.start - static_cast<std::int64_t>(CallReader::lead_samples);
    const std::int64_t shortest = candidate.sighting.start + samples_in(format_slots.back() + 1);
    const std::int64_t to = std::min({candidate.due(), now_, input_end_.value_or(now_) + samples_in(1)});
    if (from < first_sample_ || to < shortest) return std::nullopt;
    const auto samples = std::span(samples_).subspan(static_cast<std::size_t>(from - first_sample_),
                                                     static_cast<std::size_t>(to - from));
    std::optional<Reading> reading = reader_.read(samples, candidate.sighting);
    if (!reading) return std::nullopt;
    reading->start += static_cast<double>(from);
    reading->end += static_cast<double>(from);
    if (to < candidate.due() || candidate.slots >= most_slots) reading->frame.wants_more = false;
    return reading;
}

/// The phasing resembles itself two slots later, so a damaged call may be strongest at the wrong start.
bool CallReceiver::has_better_rival(const Candidate& candidate, const Reading& reading) const {
    std::size_t rivals_read = 0;
    for (const Candidate& other : candidates_) {
        if (&other == &candidate || !are_rivals(other.sighting, candidate.sighting)) continue;
        if (other.sighting.significance < notable_significance) continue;
        const std::optional<Reading> rival = read(other);
        if (rival && rival->frame.call.evidence > reading.frame.call.evidence) return true;
        if (++rivals_read == most_rivals_read) break;
    }
    return false;
}

/// A call can seem to start within the last one: a run of unused symbols resembles the phasing, and a strong call's
/// key clicks carry its pattern to other frequencies.
bool CallReceiver::is_echo(const Reading& reading) const {
    return last_ && reading.start < last_->end - samples_in(1);
}

/// Adds what earlier alerts of the same attempt told, if none of them could be verified (§ 1.6.2).
void CallReceiver::join_with_repeats(Reading& reading) const {
    if (!last_ || reading.start - last_->end > longest_repeat_gap || judge(last_->frame.call).ecc_ok) return;
    const SoftSequence& earlier = last_->frame.call;
    SoftSequence joined = reading.frame.call;
    if (!earlier.check || !joined.check || earlier.symbols.size() != joined.symbols.size()) return;
    double agreement = std::log(symbol_count * combine(*joined.check, *earlier.check));
    for (std::size_t i = 0; i < joined.symbols.size(); ++i) {
        const double ratio = symbol_count * combine(joined.symbols[i], earlier.symbols[i]);
        if (ratio < least_symbol_agreement) return;
        agreement += std::log(ratio);
    }
    const bool distress = likeliest(joined.symbols.front()) == static_cast<int>(DscFormat::distress);
    if (distress && agreement >= least_repeat_agreement) reading.frame.call = std::move(joined);
}

void CallReceiver::report(Reading reading, std::vector<Message>& messages) {
    Verdict call = judge(reading.frame.call);
    if (!call.ecc_ok) {
        join_with_repeats(reading);
        call = judge(reading.frame.call);
    }
    last_ = reading;
    if (!is_worth_reporting(call.symbols)) return;

    std::optional<DscExpansion> expansion;
    if (reading.frame.expansion) {
        Verdict verdict = judge(*reading.frame.expansion);
        expansion = DscExpansion{.symbols = std::move(verdict.symbols), .ecc_ok = verdict.ecc_ok};
    }
    const double end = std::min(reading.end, static_cast<double>(input_end_.value_or(now_)));
    messages.push_back({.content = parse_dsc(std::move(call.symbols), call.ecc_ok, std::move(expansion)),
                        .complete = call.ecc_ok,
                        .start_s = std::max(0.0, reading.start) / modem_.sample_rate_hz(),
                        .end_s = std::max(0.0, end) / modem_.sample_rate_hz(),
                        .offset_hz = reading.offset_hz,
                        .level_dbfs = reading.level_dbfs,
                        .snr_db = reading.snr_db,
                        .mirrored = reading.mirrored});
}

/// Reads a candidate that is due. It is then reported, dropped, or left to wait for more samples.
void CallReceiver::settle(std::vector<Candidate>::iterator candidate, std::vector<Message>& messages) {
    const std::optional<Reading> reading = read(*candidate);
    if (reading && reading->frame.wants_more) {
        candidate->slots += further_look_slots;
        candidate->snr_db = reading->snr_db;
        return;
    }
    const auto is_doubtful = [&] { return is_echo(*reading) || has_better_rival(*candidate, *reading); };
    if (!reading || (!judge(reading->frame.call).ecc_ok && is_doubtful())) {
        candidates_.erase(candidate);
        return;
    }
    report(*reading, messages);
    const Sighting reported = candidate->sighting;
    std::erase_if(candidates_, [&](const Candidate& other) { return are_rivals(other.sighting, reported); });
}

void CallReceiver::step(std::vector<Message>& messages) {
    sightings_.clear();
    const auto next = static_cast<std::size_t>(now_ - first_sample_);
    detector_.step(std::span(samples_).subspan(next, PhasingDetector::step_samples), sightings_);
    now_ += PhasingDetector::step_samples;
    for (const Sighting& sighting : sightings_) note(sighting);

    for (auto candidate = candidates_.begin(); candidate != candidates_.end(); ++candidate) {
        const auto goes_first = [&](const Candidate& stronger) {
            return overlap(stronger.sighting, candidate->sighting);
        };
        if (candidate->due() > now_ || std::any_of(candidates_.begin(), candidate, goes_first)) continue;
        settle(candidate, messages);
        break;
    }
    if (now_ - first_sample_ >= 2 * kept_samples) {
        samples_.erase(samples_.begin(), samples_.begin() + kept_samples);
        first_sample_ += kept_samples;
    }
}

void CallReceiver::process(std::span<const dsp::Sample> samples, std::vector<Message>& messages) {
    while (!samples.empty()) {
        const std::size_t waiting = samples_.size() - static_cast<std::size_t>(now_ - first_sample_);
        const auto part = samples.first(std::min(samples.size(), PhasingDetector::step_samples - waiting));
        samples_.insert(samples_.end(), part.begin(), part.end());
        samples = samples.subspan(part.size());
        if (waiting + part.size() == PhasingDetector::step_samples) step(messages);
    }
}

void CallReceiver::finish(std::vector<Message>& messages) {
    input_end_ = first_sample_ + static_cast<std::int64_t>(samples_.size());
    const std::vector<dsp::Sample> silence(samples_in(2));
    do {
        process(silence, messages);
    } while (!candidates_.empty());
}

DecoderStatus CallReceiver::status() const {
    DecoderStatus status;
    for (const Candidate& candidate : candidates_) {
        if (candidate.snr_db || candidate.sighting.significance >= certain_significance) {
            return {ChannelState::receiving, candidate.snr_db, candidate.sighting.offset_hz};
        }
        if (candidate.sighting.significance >= notable_significance) status.state = ChannelState::searching;
    }
    return status;
}

}  // namespace navwatch::dsc
