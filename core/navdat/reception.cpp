#include "core/navdat/reception.hpp"

#include <algorithm>

#include "core/navdat/measurements.hpp"

namespace navwatch::navdat {
namespace {

constexpr int context_symbols = 9;
constexpr double clear_head_nats = 8;
constexpr int longest_dropout_frames = 25;
constexpr int longest_fade_frames = 3;

Conventions with_pilots_of(const Sighting& sighting, Conventions conventions) {
    conventions.set_pilot_order(sighting.mode, sighting.pilot_order);
    return conventions;
}

Layout sighted_layout(const Sighting& sighting, const Conventions& conventions) {
    return {sighting.mode, sighting.bandwidth, with_pilots_of(sighting, conventions)};
}

bool is_read(const Block& block) {
    return block.has_payload() || block.presignal;
}

bool any_read(const std::vector<Block>& blocks) {
    return std::any_of(blocks.begin(), blocks.end(), is_read);
}

}  // namespace

Reception::Reception(const History& history, const Sighting& sighting, const Conventions& conventions)
    : demodulator_(sighting.mode),
      signalling_(sighted_layout(sighting, conventions), with_pilots_of(sighting, conventions)),
      equaliser_(sighted_layout(sighting, conventions)),
      tracker_(sighting.timing, layout()) {
    const Frame rough = look(history, {});
    if (!rough.present) return;
    tracker_.correct(rough);
    Frame frame = look(history, {});
    if (!frame.present || frame.kind != FrameKind::head) return;
    tracker_.correct(frame);
    head_evidence_ = frame.head_evidence;
    read_signalling(look(history, {.taper = Taper::full, .kind = FrameKind::head}));
}

bool Reception::on_air() const {
    return frames_absent_ < longest_fade_frames && frames_unproven_ < longest_dropout_frames / 2;
}

bool Reception::over() const {
    return frames_absent_ >= (confirmed() ? longest_dropout_frames : longest_fade_frames) ||
           frames_unproven_ >= 2 * longest_dropout_frames;
}

bool Reception::covers(const Sighting& sighting) const {
    const Timing& timing = tracker_.timing();
    const auto order = signalling_.conventions().pilot_order_of(layout().mode());
    return frames_absent_ == 0 && sighting.mode == layout().mode() && sighting.bandwidth == layout().bandwidth() &&
           std::equal(order.begin(), order.end(), sighting.pilot_order.begin()) &&
           sighting.timing.mirrored == timing.mirrored && std::abs(sighting.timing.offset_hz - timing.offset_hz) < 5 &&
           std::abs(std::remainder(sighting.timing.start - timing.start, timing.frame_length())) <
               (layout().shape().guard + timing.delay_spread) / 2;
}

Frame Reception::look(const History& history, const View& view) {
    const Demodulator::Request request{-view.context_symbols, layout().symbols() + view.context_symbols,
                                       layout().highest_carrier(), view.taper, view.blanking};
    return equaliser_.equalise(demodulator_.demodulate(history, tracker_.timing(), request), view.kind);
}

void Reception::rewind(const History& history, double earliest) {
    Tracker first = tracker_;
    for (int absent = 0; absent <= 2 * longest_fade_frames && tracker_.timing().start - frame_samples >= earliest;) {
        tracker_.step(-1);
        const Frame frame = look(history, {});
        tracker_.correct(frame);
        absent = frame.present ? 0 : absent + 1;
        if (frame.present) first = tracker_;
    }
    tracker_ = first;
}

double Reception::next_frame_end() const {
    return tracker_.timing().start + frame_samples + (context_symbols + 1) * layout().shape().symbol();
}

bool Reception::read_signalling(const Frame& frame) {
    using Effort = SignallingReader::Effort;
    return signalling_.read(frame, frame.head_evidence > clear_head_nats ? Effort::all_conventions : Effort::given_conventions);
}

/// Each view is tried only while some block is within reach of it.
void Reception::look_again(const History& history, FrameReport& report) {
    constexpr double reach = 0.15;
    const Frame& first = report.frame;
    std::vector<View> views{{.taper = Taper::full},
                            {.taper = Taper::full, .context_symbols = context_symbols},
                            {.context_symbols = context_symbols}};
    if (first.symbols.blanked) views.push_back({.blanking = Blanking::off});
    if (std::abs(first.head_evidence) < clear_head_nats) {
        views.push_back({.taper = Taper::full, .kind = first.kind == FrameKind::head ? FrameKind::standard : FrameKind::head});
    }
    for (const View& view : views) {
        const bool worth_it = std::any_of(report.blocks.begin(), report.blocks.end(), [&](const Block& block) {
            return !is_read(block) && block.information > data_->decoder().code_rate() - reach;
        });
        // The first is always worth its better soft bits, which a repeat may need.
        if (!worth_it && (&view != views.data() || std::all_of(report.blocks.begin(), report.blocks.end(), is_read))) return;
        Frame frame = look(history, view);
        if (!frame.present) continue;
        if (!view.kind) {
            data_->read(frame, report.blocks);
        } else if (std::vector<Block> blocks; !any_read(report.blocks)) {
            data_->read(frame, blocks);
            if (!any_read(blocks)) continue;
            report.frame = std::move(frame);
            report.blocks = std::move(blocks);
        }
    }
}

void Reception::read_data(const History& history, FrameReport& report) {
    const Frame unweighed = report.frame;
    data_->read(report.frame, report.blocks);
    look_again(history, report);
    // Blocks that a TIS has just described, in conventions that have worked, have failed for no other reason than noise.
    const auto is_clear = [&](const Block& block) { return block.information > data_->decoder().code_rate() + 0.15; };
    const bool only_noise = data_->proven() && signalling_fresh_ && !is_clear(report.blocks.front());
    if (any_read(report.blocks) || only_noise || !data_->search(unweighed)) return;
    report.frame = unweighed;
    report.blocks.clear();
    data_->read(report.frame, report.blocks);
    look_again(history, report);
    signalling_.suggest(data_->decoder().conventions());
}

void Reception::measure(FrameReport& report) const {
    report.signal = measure_signal(report.frame, layout(), tracker_);
    const BlockDecoder& decoder = data_->decoder();
    const std::size_t n = decoder.code().n();
    const std::size_t cell_bits = decoder.qam().cell_bits();
    if (report.blocks.empty()) return;
    const auto cells = std::span(data_->data_cells(report.frame.kind)).first(report.blocks.size() * n / cell_bits);

    fec::Bits bits;
    for (const Block& block : report.blocks) {
        const fec::Bits word = is_read(block) && block.word.size() == n ? block.word : fec::harden(block.soft);
        bits.insert(bits.end(), word.begin(), word.end());
    }
    measure_modulation(report.signal, report.frame.soft_cells(cells), decoder.qam().map(bits));
    if (!report.format) report.signal.mer_db.reset();
}

FrameReport Reception::read_frame(const History& history, BlockMemory& memory) {
    FrameReport report{.frame = look(history, {})};
    const Frame& frame = report.frame;
    tracker_.correct(frame);
    report.timing = tracker_.timing();
    if (frame.present && frame.kind == FrameKind::head) {
        report.signalling_read = signalling_fresh_ = read_signalling(frame);
    }
    report.mis = signalling_.mis();
    report.tis = signalling_.tis();
    if (!data_) data_.emplace(layout(), signalling_.conventions());
    if (report.signalling_read || !data_->proven()) data_->follow(report.mis, report.tis, signalling_.conventions());

    const bool mode_d = (report.mis && report.mis->mode == Mode::d) || (report.tis && report.tis->mode == Mode::d);
    if (frame.present && !mode_d) read_data(history, report);
    if (data_->knows_format() && !mode_d) report.format = data_->decoder().format();
    for (std::size_t index = 0; report.format && index < report.blocks.size(); ++index) {
        Block& block = report.blocks[index];
        if (!is_read(block)) memory.repair(block, index, report.timing.start, data_->decoder());
    }
    report.conventions = data_->decoder().conventions();
    if (frame.present) measure(report);

    const bool proof = report.signalling_read || any_read(report.blocks) || frame.head_evidence > 2 * clear_head_nats;
    frames_unproven_ = proof ? 0 : frames_unproven_ + 1;
    frames_absent_ = frame.present ? 0 : frames_absent_ + 1;
    tracker_.step(1);
    return report;
}

}  // namespace navwatch::navdat
