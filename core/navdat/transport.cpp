#include "core/navdat/transport.hpp"

#include "core/navdat/conventions_file.hpp"
#include "core/navdat/jtt/message.hpp"

namespace navwatch::navdat {

void Transport::note(const FrameReport& report) {
    if (report.conventions != fitted_) {
        fitted_ = report.conventions;
        circumstances_.conventions = changed_settings(given_, fitted_);
    }
    circumstances_.end_s = report.end_s();
    circumstances_.offset_hz = report.signal.offset_hz;
    circumstances_.level_dbfs = report.signal.level_dbfs;
    circumstances_.snr_db = report.signal.snr_db;
    circumstances_.mirrored = report.signal.mirrored;
    circumstances_.format = *report.format;
    circumstances_.broadcast = report.tis ? std::optional(report.tis->broadcast) : std::nullopt;
}

void Transport::add(const FrameReport& report, std::vector<Message>& messages) {
    const bool presignal = any_block(report.blocks, &Block::presignal);
    const bool is_jtt = report.format && report.format->profile == Profile::jtt;
    if (!report.format || presignal || is_jtt) interrupt(messages);
    if (report.format && report.frame.present) note(report);
    if (!report.format || presignal) return;
    if (is_jtt) {
        add_jtt(report, messages);
        return;
    }

    for (std::size_t index = 0; index < blocks_per_frame(report.format->modulation); ++index) {
        if (index < report.blocks.size() && report.blocks[index].has_payload()) {
            finder_.add_block(bytes_from_payload(report.blocks[index].payload, fitted_), report.start_s(), fitted_,
                              found_);
        } else {
            finder_.lose_block(block_size(*report.format).payload_bytes(), found_);
        }
    }
    assemble(messages);
}

void Transport::add_jtt(const FrameReport& report, std::vector<Message>& messages) {
    for (const Block& block : report.blocks) {
        const fec::Bytes packet = bytes_from_payload(block.payload, fitted_);
        auto segment = block.has_payload() ? jtt::segment_in(packet, fitted_) : std::nullopt;
        if (!segment) continue;
        const bool first = segment->index == 1;
        const bool last = segment->index == segment->label.segments;
        // Another transmitter may cut the last segment short, where ours fills it with zeros.
        if (last) segment->data.resize(packet.size() - jtt::overhead_bytes);
        if (observer_ != nullptr) {
            observer_->on_packet(
                {.first = first, .last = last, .id = segment->index, .data = segment->data},
                first ? jtt::head_in(segment->data, segment->label, segment->broadcast_count) : std::nullopt);
        }
        assembler_.add(*segment, report.start_s(), circumstances_, messages);
    }
}

void Transport::assemble(std::vector<Message>& messages) {
    for (const FoundPacket& found : found_) {
        const std::optional<Head> head = found.packet.first ? parse_head(found.packet.data, fitted_) : std::nullopt;
        if (observer_ != nullptr) observer_->on_packet(found.packet, head);
        assembler_.add(found, head, circumstances_, messages);
    }
    found_.clear();
}

void Transport::interrupt(std::vector<Message>& messages) {
    finder_.interrupt(found_);
    assemble(messages);
}

void Transport::end_broadcast(std::vector<Message>& messages) {
    interrupt(messages);
    assembler_.end_broadcast(messages);
}

void Transport::pass_time(double now_s, std::vector<Message>& messages) {
    // In the slowest format, one packet can take minutes.
    if (!finder_.busy()) assembler_.pass_time(now_s, messages);
}

}  // namespace navwatch::navdat
