#include "core/navdat/assembler.hpp"

#include <algorithm>
#include <utility>

#include "core/navdat/jtt/message.hpp"

namespace navwatch::navdat {
namespace {

constexpr std::size_t most_copies_kept = 64;
constexpr std::size_t most_bytes_kept = 12 * 1024 * 1024;
constexpr double copy_timeout_s = 20;
constexpr double repeat_timeout_s = 60;
constexpr double kept_for_s = 24 * 3600;

bool is_other_station(const Circumstances& a, const Circumstances& b) {
    return a.broadcast && b.broadcast &&
           (a.broadcast->navarea != b.broadcast->navarea || a.broadcast->station != b.broadcast->station ||
            a.broadcast->transmitter_id != b.broadcast->transmitter_id);
}

/// Segments that complete each other but fail the MD5 are of two messages with one label.
bool may_be_joined(PartialFile segments, const PartialFile& others, const jtt::Label& label) {
    segments.absorb(others);
    return !segments.whole() || jtt::unwrap(segments.content(), label).md5_ok == true;
}

}  // namespace

void Assembler::measure(Copy& copy, const Circumstances& circumstances) {
    Circumstances latest = circumstances;
    ++copy.packets_measured;
    for (const auto level : {&Circumstances::offset_hz, &Circumstances::level_dbfs, &Circumstances::snr_db}) {
        latest.*level = copy.circumstances.*level + (latest.*level - copy.circumstances.*level) / copy.packets_measured;
    }
    if (!latest.broadcast) latest.broadcast = copy.circumstances.broadcast;
    copy.circumstances = std::move(latest);
}

bool Assembler::continues(const FoundPacket& found, const PartialFile& piece) const {
    if (!current_ || current_->run != run_ || found.packet.id <= mark_->id) return false;
    // A gap that is long enough may hold the end of this copy and the start of the next.
    if (*found.gap_bytes >= mark_->bytes_left + piece.bytes_before(found.packet.id, found.alignment)) return false;
    // With nothing lost, even packets of unequal sizes belong together.
    const auto& head = current_->file.head();
    const bool is_next =
        found.gap_bytes == 0U && found.packet.id == mark_->id + 1 && head && found.packet.id <= head->packets;
    return is_next || current_->file.agrees_with(piece);
}

void Assembler::add(const FoundPacket& found, const std::optional<Head>& head, const Circumstances& circumstances,
                    std::vector<Message>& messages) {
    const Packet& packet = found.packet;
    const PartialFile piece = packet.first ? PartialFile(head) : PartialFile(packet);
    const bool toggle_held = mark_ && mark_->toggle == packet.toggle && found.gap_bytes &&
                             *found.gap_bytes < mark_->bytes_left + smallest_message_bytes(found.alignment) +
                                                    piece.bytes_before(packet.id, found.alignment);
    if (!toggle_held || (current_ && is_other_station(current_->circumstances, circumstances))) ++run_;

    if (continues(found, piece)) {
        current_->file.absorb(piece);
    } else {
        close(messages);
        current_ =
            Copy{.file = piece, .toggle = packet.toggle, .run = run_, .first_run = run_, .start_s = found.start_s};
    }
    measure(*current_, circumstances);
    mark_ = Mark{packet.toggle, packet.id, packet.last ? 0 : current_->file.bytes_after(packet.id, found.alignment)};
    if (packet.last || current_->file.whole()) close(messages);
}

void Assembler::add(const jtt::Segment& segment, double start_s, const Circumstances& circumstances,
                    std::vector<Message>& messages) {
    const int count = segment.label.segments;
    if (count > max_packet_id) return;  // Several times the longest message that jtt allows.
    PartialFile piece(
        Head{.broadcast_count = segment.broadcast_count, .bytes = count * segment.data.size(), .packets = count});
    piece.absorb(PartialFile(Packet{.id = segment.index, .data = segment.data}));
    mark_.reset();
    if (current_ && current_->label == segment.label && current_->file.head() == piece.head() &&
        current_->file.highest_id() < segment.index && !is_other_station(current_->circumstances, circumstances)) {
        current_->file.absorb(piece);
    } else {
        close(messages);
        current_ = Copy{.file = piece, .label = segment.label, .start_s = start_s};
    }
    measure(*current_, circumstances);
    if (segment.index == count) close(messages);
}

/// Whether a third copy shows that `headless` could as well be of another message than that of `headed`.
bool Assembler::has_rival(const Copy& headless, const Copy& headed, bool overlapping) const {
    return std::any_of(kept_.begin(), kept_.end(), [&](const Copy& other) {
        if (&other == &headless || &other == &headed || is_other_station(headless.circumstances, other.circumstances))
            return false;
        if (!other.file.agrees_with(headless.file) || other.file.agrees_with(headed.file)) return false;
        return !overlapping || other.file.overlaps(headless.file);
    });
}

/// A repeat keeps its toggle. So in a carousel, one message can follow another with no change of toggle.
bool Assembler::is_in_carousel(const Copy& copy) const {
    return copy.first_run != copy.run || std::any_of(kept_.begin(), kept_.end(), [&](const Copy& other) {
               return other.first_run != copy.run && (other.file.head() || other.toggle == copy.toggle) &&
                      other.file.agrees_with(copy.file);
           });
}

bool Assembler::is_same_message(const Copy& copy, const Copy& earlier) const {
    if (is_other_station(copy.circumstances, earlier.circumstances) || !copy.file.agrees_with(earlier.file))
        return false;
    if (copy.label != earlier.label) return false;
    if (copy.label) return may_be_joined(copy.file, earlier.file, *copy.label);
    const auto& head = copy.file.head();
    const auto& earlier_head = earlier.file.head();
    const bool either_overlaps = copy.file.overlaps(earlier.file) || earlier.file.overlaps(copy.file);
    if (head && earlier_head) {
        return head->broadcast_count > earlier_head->broadcast_count || copy.run == earlier.run || either_overlaps;
    }
    // Two that have no head wait for one, which then judges each of them.
    if (!head && !earlier_head) return false;

    const Copy& headed = head ? copy : earlier;
    const Copy& headless = head ? earlier : copy;
    if (headed.file.overlaps(headless.file) && (copy.toggle == earlier.toggle || headed.file.whole())) {
        return !has_rival(headless, headed, true);
    }
    return copy.run == earlier.run && !has_rival(headless, headed, false) && !is_in_carousel(headed);
}

/// Takes in each kept copy of the same message. What one brings may be the proof for another.
void Assembler::join_earlier(Copy& copy) {
    const auto extent = [](const Copy& of) { return of.file.packets() + (of.file.head() ? 1 : 0); };
    const bool whole_alone = copy.file.whole();
    int extent_reported = 0;
    for (;;) {
        const auto earlier =
            std::find_if(kept_.rbegin(), kept_.rend(), [&](const Copy& other) { return is_same_message(copy, other); });
        if (earlier == kept_.rend()) break;
        if (copy.file.absorb(earlier->file)) copy.copies += earlier->copies;
        copy.first_run = std::min(copy.first_run, earlier->first_run);
        if (earlier->reported) extent_reported = std::max(extent_reported, extent(*earlier));
        if (!copy.circumstances.broadcast) copy.circumstances.broadcast = earlier->circumstances.broadcast;
        kept_.erase(std::next(earlier).base());
    }
    copy.reported = extent(copy) == extent_reported && !whole_alone;
}

void Assembler::close(std::vector<Message>& messages) {
    if (!current_) return;
    Copy copy = *std::exchange(current_, std::nullopt);
    if (!copy.file.head() && copy.file.packets() == 0) return;
    join_earlier(copy);
    if (copy.file.whole()) report(copy, messages);
    kept_.push_back(std::move(copy));
    make_room(messages);
}

void Assembler::report(Copy& copy, std::vector<Message>& messages) {
    if (std::exchange(copy.reported, true)) return;
    const Circumstances& circumstances = copy.circumstances;
    NavdatContent content = copy.file.content();
    if (copy.label) content = jtt::unwrap(content, *copy.label);
    const bool complete = copy.file.whole() && content.md5_ok.value_or(!copy.label);
    content.broadcast = circumstances.broadcast;
    content.format = circumstances.format;
    content.copies = copy.copies;
    content.conventions = circumstances.conventions;
    messages.push_back({.content = std::move(content),
                        .complete = complete,
                        .start_s = copy.start_s,
                        .end_s = circumstances.end_s,
                        .offset_hz = circumstances.offset_hz,
                        .level_dbfs = circumstances.level_dbfs,
                        .snr_db = circumstances.snr_db,
                        .mirrored = circumstances.mirrored});
}

void Assembler::make_room(std::vector<Message>& messages) {
    std::size_t bytes = 0;
    for (const Copy& copy : kept_) bytes += copy.file.bytes();
    while (kept_.size() > most_copies_kept || bytes > most_bytes_kept) {
        const auto newest = std::prev(kept_.end());
        auto spare = std::find_if(kept_.begin(), newest, [](const Copy& copy) { return copy.file.whole(); });
        if (spare == newest) spare = kept_.begin();
        report(*spare, messages);
        bytes -= spare->file.bytes();
        kept_.erase(spare);
    }
}

void Assembler::pass_time(double now_s, std::vector<Message>& messages) {
    if (current_ && now_s > current_->circumstances.end_s + copy_timeout_s) close(messages);
    for (Copy& copy : kept_) {
        if (copy.reported || now_s < copy.circumstances.end_s + repeat_timeout_s) continue;
        const bool being_repeated = current_ && current_->file.agrees_with(copy.file);
        if (!being_repeated) report(copy, messages);
    }
    kept_.remove_if([&](const Copy& copy) { return copy.reported && now_s > copy.circumstances.end_s + kept_for_s; });
}

void Assembler::end_broadcast(std::vector<Message>& messages) {
    close(messages);
    for (Copy& copy : kept_) report(copy, messages);
}

std::vector<NavdatProgress> Assembler::progress() const {
    std::vector<NavdatProgress> files;
    const auto list = [&](const Copy& copy, bool on_air) {
        const PartialFile& file = copy.file;
        std::optional<Head> head = file.head();
        if (head && copy.label) head = jtt::head_in(file.data_of(1), *copy.label, head->broadcast_count);
        files.push_back({head, head ? std::min(file.bytes(), head->bytes) : file.bytes(), file.packets(), on_air});
    };
    if (current_) list(*current_, true);
    for (const Copy& copy : kept_) {
        if (!copy.reported) list(copy, false);
    }
    return files;
}

}  // namespace navwatch::navdat
