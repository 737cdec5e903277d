#include "core/navdat/decoder.hpp"

#include <algorithm>
#include <utility>

#include "core/navdat/monitor.hpp"
#include "core/navdat/reception.hpp"
#include "core/navdat/transport.hpp"

namespace navwatch::navdat {
namespace {

constexpr double least_head_evidence = 8;
constexpr std::int64_t longest_wait_for_a_head = History::capacity - 8 * frame_samples;
/// A frame of which this much is lost may still hold a whole block.
constexpr double largest_frame_overlap = 0.7 * frame_samples;

}  // namespace

/// samples → history → symbol finder → frame finder → reception → transport → messages
class Decoder::Impl {
public:
    explicit Impl(const Options& options)
        : conventions_(options.conventions),
          observer_(options.make_observer ? options.make_observer() : nullptr),
          transport_(conventions_, observer_.get()) {}

    void process(std::span<const dsp::Sample> samples, std::vector<Message>& messages) {
        // Each step of the history is dealt with before the next, however the samples are cut.
        while (!samples.empty()) {
            const std::size_t count = std::min(CarrierNotch::hop, samples.size());
            history_.append(samples.first(count));
            samples = samples.subspan(count);
            advance(messages);
        }
    }

    void finish(std::vector<Message>& messages) {
        const double end_s = static_cast<double>(history_.samples_appended()) / baseband_rate_hz;
        const std::size_t earlier = messages.size();
        // Silence lets the last frame, even a cut one, be found and read like any other.
        process(std::vector<dsp::Sample>(2 * (frame_samples + CarrierNotch::hop)), messages);
        try_guesses(messages);
        advance(messages);
        transport_.end_broadcast(messages);
        for (Message& message : std::span(messages).subspan(earlier)) message.end_s = std::min(message.end_s, end_s);
    }

    [[nodiscard]] DecoderStatus status() const {
        NavdatStatus detail = monitor_.status();
        detail.files = transport_.progress();
        if (detail.format) detail.conventions = transport_.departures();
        DecoderStatus status;
        if (history_.end() < pilots_seen_until_) status.state = ChannelState::searching;
        if (reception_ && reception_->on_air() && detail.signal) {
            status.state = reception_->confirmed() ? ChannelState::receiving : ChannelState::searching;
            status.snr_db = detail.signal->snr_db;
            status.offset_hz = detail.signal->offset_hz;
        }
        status.detail = std::move(detail);
        return status;
    }

private:
    void advance(std::vector<Message>& messages) {
        for (;;) {
            const std::int64_t hop_end = symbol_finder_.next_hop_end();
            const bool hop_due = hop_end <= history_.end();
            if (reception_ && reception_->next_frame_end() <= static_cast<double>(history_.end())) {
                read_frame(messages);
            } else if (hop_due) {
                symbol_finder_.hop(history_);
                if (!reception_ || !last_frame_read_) search(hop_end, messages);
                if (hop_end > pilots_seen_until_ || hop_end > guesses_due_) try_guesses(messages);
                transport_.pass_time(static_cast<double>(hop_end) / baseband_rate_hz, messages);
            } else {
                return;
            }
        }
    }

    void read_frame(std::vector<Message>& messages) {
        const bool was_confirmed = reception_->confirmed();
        const FrameReport report = reception_->read_frame(history_, block_memory_);
        if (!was_confirmed && reception_->confirmed()) {
            begin_delivery(messages);
            return;
        }
        if (observer_) observer_->on_frame(report);
        monitor_.add(report);
        if (was_confirmed) transport_.add(report, messages);
        last_frame_read_ = any_block(report.blocks, &Block::is_read);
        if (last_frame_read_) {
            read_until_ = report.timing.start + report.timing.frame_length();
            guesses_.clear();
        }
        if (reception_->over()) {
            reception_.reset();
            monitor_.forget_signal();
            transport_.end_broadcast(messages);
        }
    }

    /// The signal is certainly NAVDAT: reads it from as far back as it goes.
    void begin_delivery(std::vector<Message>& messages) {
        guesses_.clear();
        transport_.interrupt(messages);
        reception_->rewind(history_,
                           std::max(read_until_, static_cast<double>(history_.begin())) - largest_frame_overlap);
    }

    /// Looks for a head frame of a new signal, among the samples that nothing has been read from.
    void search(std::int64_t end, std::vector<Message>& messages) {
        const std::int64_t unread = std::llround(read_until_) - frame_samples / 8;
        for (const SymbolClue& clue :
             symbol_finder_.clues(static_cast<int>(std::min<std::int64_t>((end - unread) / frame_samples, 100)))) {
            const std::int64_t from = std::max(unread, end - (std::max(clue.hops, 2) + 1) * frame_samples);
            const FrameSearch found = find_frames(history_, clue, from, end, conventions_);
            if (observer_) observer_->on_search(found);
            if (found.pilots_found) pilots_seen_until_ = end + 2 * frame_samples;
            if (try_sightings(found.sightings, messages)) return;
            keep_guesses(found.guesses, end);
        }
    }

    void keep_guesses(const std::vector<Sighting>& guesses, std::int64_t now) {
        if (guesses.empty()) return;
        if (guesses_.empty()) guesses_due_ = now + longest_wait_for_a_head;
        if (guesses_.empty() || guesses.front().score > guesses_.front().score) guesses_ = guesses;
    }

    /// No head frame has come, and the signal has ended or is about to leave the history. Its blocks can still be read,
    /// by trying each place for a frame and each format.
    void try_guesses(std::vector<Message>& messages) {
        for (const Sighting& guess : std::exchange(guesses_, {})) {
            if (is_receiving()) return;
            Reception trial(history_, guess, conventions_);
            BlockMemory unused;
            trial.read_frame(history_, unused);
            if (trial.confirmed()) adopt(std::move(trial), guess, messages);
        }
    }

    void adopt(Reception reception, const Sighting& sighting, std::vector<Message>& messages) {
        reception_.emplace(std::move(reception));
        locked_at_ = sighting.timing.start;
        monitor_.forget_signal();
        if (reception_->confirmed()) begin_delivery(messages);
    }

    [[nodiscard]] bool is_receiving() const { return reception_ && reception_->confirmed() && reception_->on_air(); }

    /// Returns whether one of them is certainly NAVDAT.
    bool try_sightings(const std::vector<Sighting>& sightings, std::vector<Message>& messages) {
        for (const Sighting& sighting : sightings) {
            const bool held = reception_ && reception_->on_air();
            if (reception_ && reception_->confirmed()) {
                if (reception_->covers(sighting)) return true;
                if (sighting.timing.start < locked_at_) continue;
            }
            Reception trial(history_, sighting, conventions_);
            // Without its signalling, a sighting may only take the place of a poorer guess, or of silence.
            const double to_beat = held ? reception_->head_evidence() : least_head_evidence;
            const bool better =
                trial.head_evidence() > to_beat && !(held && (reception_->confirmed() || reception_->covers(sighting)));
            if (!trial.confirmed() && !better) continue;
            adopt(std::move(trial), sighting, messages);
            if (reception_->confirmed()) return true;
        }
        return false;
    }

    Conventions conventions_;
    std::shared_ptr<Observer> observer_;

    History history_;
    SymbolFinder symbol_finder_;
    std::optional<Reception> reception_;
    BlockMemory block_memory_;
    Transport transport_;
    Monitor monitor_;
    std::int64_t pilots_seen_until_ = 0;
    std::vector<Sighting> guesses_;
    std::int64_t guesses_due_ = 0;
    double locked_at_ = 0;
    double read_until_ = 0;  ///< The end of the latest frame that gave a block.
    bool last_frame_read_ = false;
};

Decoder::Decoder(const Options& options) : impl_(std::make_unique<Impl>(options)) {}

Decoder::~Decoder() = default;

void Decoder::process(std::span<const std::complex<float>> samples, std::vector<Message>& messages) {
    impl_->process(samples, messages);
}

void Decoder::finish(std::vector<Message>& messages) {
    impl_->finish(messages);
}

DecoderStatus Decoder::status() const {
    return impl_->status();
}

}  // namespace navwatch::navdat
