#include "core/navdat/data_reader.hpp"

#include <algorithm>

namespace navwatch::navdat {

DataReader::DataReader(Layout layout, const Conventions& conventions)
    : layout_(std::move(layout)), decoder_(formats_of(layout_.mode(), layout_.bandwidth()).front(), conventions) {
    use(decoder_.format(), conventions);
}

void DataReader::use(Format format, const Conventions& conventions) {
    for (const FrameKind kind : {FrameKind::head, FrameKind::standard}) {
        cells_[static_cast<std::size_t>(kind)] = layout_.data_cells(kind, conventions.cell_order, format.profile);
    }
    decoder_ = BlockDecoder(format, conventions);
    searches_to_skip_ = search_pause_ = 0;
}

std::span<const Cell> DataReader::block_cells(FrameKind kind) const {
    const std::size_t bits = blocks_per_frame(decoder_.format().modulation) * decoder_.code().n();
    return std::span(cells_[static_cast<std::size_t>(kind)]).first(bits / decoder_.qam().cell_bits());
}

void DataReader::follow(const std::optional<Mis>& mis, const std::optional<Tis>& tis, const Conventions& conventions) {
    if (!mis && !tis) return;
    Format format = decoder_.format();
    if (mis) {
        if (has_mode(mis->profile, format.mode)) format.profile = mis->profile;
        format.modulation = mis->modulation;
        format.rate = mis->rate.value_or(format.rate);
    }
    if (tis) {
        format.modulation = tis->modulation;
        format.rate = tis->rate;
    }
    const Conventions& wanted = proven_ ? decoder_.conventions() : conventions;
    const bool news = !signalled_ || format != decoder_.format() || (tis && !told_by_tis_);
    if (news) use(format, wanted);
    signalled_ = true;
    told_by_tis_ = tis.has_value();
}

void DataReader::read(Frame& frame, std::vector<Block>& blocks) {
    frame.weigh_data(block_cells(frame.kind), decoder_.qam());
    const std::vector<SoftCell> cells = frame.soft_cells(block_cells(frame.kind));
    blocks.resize(blocks_per_frame(decoder_.format().modulation));
    for (std::size_t index = 0; index < blocks.size(); ++index) {
        if (blocks[index].is_read()) continue;
        Block block = decoder_.decode(cells, index, BlockDecoder::Patience::full);
        if (block.outcome == Block::Outcome::bad_crc && index > 0 && blocks[0].has_payload()) {
            Conventions other = decoder_.conventions();
            other.dispersal_restart =
                other.dispersal_restart == DispersalRestart::block ? DispersalRestart::frame : DispersalRestart::block;
            if (adopt_if_crc_holds(block, index, decoder_.format(), other)) {
                block = decoder_.decode(cells, index, BlockDecoder::Patience::full);
            }
        }
        if (frame.kind == FrameKind::head) decoder_.recognise_presignal(block, index);
        proven_ = proven_ || block.has_payload();
        if (block.outcome == Block::Outcome::decoded) searches_to_skip_ = search_pause_ = 0;
        if (block.is_read() || block.information >= blocks[index].information) {
            blocks[index] = std::move(block);
        }
    }
}

bool DataReader::adopt_if_crc_holds(const Block& block, std::size_t index, Format format,
                                    const Conventions& conventions) {
    if (!open_block(std::span(block.word).first(block_size(format).k), index, conventions, format.profile))
        return false;
    use(format, conventions);
    return true;
}

bool DataReader::fits(const Frame& frame, const Format& format, const Conventions& conventions) {
    if (format.profile == Profile::jtt && frame.kind != FrameKind::head) return false;
    BlockDecoder trial(format, conventions);
    const std::vector<SoftCell> cells =
        frame.soft_cells(layout_.data_cells(frame.kind, conventions.cell_order, format.profile));
    const Block block = trial.decode(cells, 0, BlockDecoder::Patience::brief);
    // Any soft bits lead to some code word in the end, but only the right one explains them.
    if (block.word.empty() || fec::evidence(block.soft, block.word) < 0.4 * static_cast<double>(trial.code().k()))
        return false;
    const std::vector<Conventions> scramblings = scrambling_alternatives(conventions);
    return std::any_of(scramblings.begin(), scramblings.end(),
                       [&](const Conventions& other) { return adopt_if_crc_holds(block, 0, format, other); });
}

bool DataReader::search_formats(const Frame& frame) {
    const Conventions given = decoder_.conventions();
    std::vector<Format> formats = formats_of(layout_.mode(), layout_.bandwidth());
    // Where both profiles have the same code, the one that was signalled must win.
    std::stable_partition(formats.begin(), formats.end(),
                          [&](const Format& format) { return format.profile == decoder_.format().profile; });
    return std::any_of(formats.begin(), formats.end(),
                       [&](const Format& format) { return fits(frame, format, given); });
}

bool DataReader::search_conventions(const Frame& frame) {
    // This costs as much as fifty frames, so it pauses for longer after each failure.
    constexpr int longest_pause_frames = 50;
    if ((!signalled_ && frame.kind != FrameKind::head) || searches_to_skip_-- > 0) return false;
    // Only 4-QAM can be read where the signalling is too weak to be.
    std::vector<Format> formats =
        signalled_ ? std::vector{decoder_.format()} : formats_of(layout_.mode(), layout_.bandwidth());
    std::erase_if(formats, [&](const Format& format) { return !signalled_ && format.modulation != Modulation::qam_4; });
    for (const Format& format : formats) {
        for (const Conventions& conventions : data_alternatives(decoder_.conventions(), format.modulation)) {
            if (fits(frame, format, conventions)) return true;
        }
    }
    searches_to_skip_ = search_pause_;
    search_pause_ = std::min(2 * search_pause_ + 1, longest_pause_frames);
    return false;
}

}  // namespace navwatch::navdat
