#include "core/navdat/assembler.hpp"

#include <algorithm>
#include <utility>

namespace navwatch::navdat {
namespace {

constexpr std::size_t most_copies_kept = 64;
constexpr std::size_t most_bytes_kept = 12 * 1024 * 1024;
constexpr double copy_timeout_s = 20;
constexpr double repeat_timeout_s = 60;
constexpr double kept_for_s = 24 * 3600;

bool is_other_station(const Circumstances& a, const Circumstances& b) {
    return a.broadcast && b.broadcast &&
           (a.broadcast->navarea != b.broadcast->navarea || a.broadcast->station != b.broadcast->station);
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
    // With nothing lost, even packets of unequal sizes belong together.
    const auto& head = current_->file.head();
    const bool is_next = found.gap_bytes == 0U && found.packet.id == mark_->id + 1 && head && found.packet.id <= head->packets;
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
        current_ = Copy{.file = piece, .toggle = packet.toggle, .run = run_, .start_s = found.start_s};
    }
    measure(*current_, circumstances);
    mark_ = Mark{packet.toggle, packet.id, packet.last ? 0 : current_->file.bytes_after(packet.id, found.alignment)};
    if (packet.last || current_->file.whole()) close(messages);
}

bool Assembler::is_same_message(const Copy& copy, const Copy& earlier) {
    if (is_other_station(copy.circumstances, earlier.circumstances) || !copy.file.agrees_with(earlier.file)) return false;
    const auto& head = copy.file.head();
    const auto& earlier_head = earlier.file.head();
    if (copy.run == earlier.run) return true;
    if (head && earlier_head) {
        return head->broadcast_count > earlier_head->broadcast_count || copy.file.overlaps(earlier.file) ||
               earlier.file.overlaps(copy.file);
    }
    const bool overlap = (!earlier_head && copy.file.overlaps(earlier.file)) || (!head && earlier.file.overlaps(copy.file));
    return overlap && (copy.toggle == earlier.toggle || copy.file.whole() || earlier.file.whole());
}

/// Whether a copy without a head could be of either of two messages.
bool Assembler::is_ambiguous(const Copy& copy) const {
    const Copy* candidate = nullptr;
    for (const Copy& earlier : kept_) {
        if (copy.file.head() || !earlier.file.head() || !copy.file.agrees_with(earlier.file)) continue;
        if (earlier.toggle != copy.toggle || is_other_station(copy.circumstances, earlier.circumstances)) continue;
        if (!is_same_message(copy, earlier)) continue;
        if (candidate != nullptr && !candidate->file.agrees_with(earlier.file)) return true;
        candidate = &earlier;
    }
    return false;
}

void Assembler::close(std::vector<Message>& messages) {
    if (!current_) return;
    Copy copy = *std::exchange(current_, std::nullopt);
    if (!copy.file.head() && copy.file.packets() == 0) return;

    const bool whole_alone = copy.file.whole();
    for (bool searching = !is_ambiguous(copy); searching;) {
        const auto earlier =
            std::find_if(kept_.rbegin(), kept_.rend(), [&](const Copy& other) { return is_same_message(copy, other); });
        searching = earlier != kept_.rend();
        if (!searching) break;
        if (copy.file.absorb(earlier->file)) copy.copies += earlier->copies;
        const bool nothing_new = copy.file.packets() == earlier->file.packets() && (earlier->file.head() || !copy.file.head());
        copy.reported = copy.reported || (earlier->reported && nothing_new && !whole_alone);
        if (!copy.circumstances.broadcast) copy.circumstances.broadcast = earlier->circumstances.broadcast;
        kept_.erase(std::next(earlier).base());
    }
    if (copy.file.whole()) report(copy, messages);
    kept_.push_back(std::move(copy));
    make_room(messages);
}

void Assembler::report(Copy& copy, std::vector<Message>& messages) {
    if (std::exchange(copy.reported, true)) return;
    const Circumstances& circumstances = copy.circumstances;
    NavdatContent content = copy.file.content();
    content.broadcast = circumstances.broadcast;
    content.format = circumstances.format;
    content.copies = copy.copies;
    content.conventions = circumstances.conventions;
    messages.push_back({.content = std::move(content),
                        .complete = copy.file.whole(),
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
    const auto list = [&](const PartialFile& file, bool on_air) {
        files.push_back({file.head(), file.bytes(), file.packets(), on_air});
    };
    if (current_) list(current_->file, true);
    for (auto copy = kept_.rbegin(); copy != kept_.rend(); ++copy) {
        if (!copy->reported) list(copy->file, false);
    }
    return files;
}

}  // namespace navwatch::navdat
