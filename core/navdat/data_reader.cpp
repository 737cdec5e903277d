#include "core/navdat/data_reader.hpp"

#include <algorithm>

namespace navwatch::navdat {
namespace {

Format plainest_format(const Layout& layout) {
    return {.profile = has_mode(Profile::itu_2026, layout.mode()) ? Profile::itu_2026 : Profile::itu_2023,
            .mode = layout.mode(),
            .bandwidth = layout.bandwidth()};
}

}  // namespace

DataReader::DataReader(Layout layout, const Conventions& conventions)
    : layout_(std::move(layout)), decoder_(plainest_format(layout_), conventions) {
    use(plainest_format(layout_), conventions);
}

void DataReader::use(const Format& format, const Conventions& conventions) {
    for (const FrameKind kind : {FrameKind::head, FrameKind::standard}) {
        cells_[static_cast<std::size_t>(kind)] = layout_.data_cells(kind, conventions.cell_order);
    }
    decoder_ = BlockDecoder(format, conventions);
    searches_to_skip_ = failed_searches_ = 0;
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
    frame.weigh_data(data_cells(frame.kind), decoder_.qam());
    const std::vector<SoftCell> cells = frame.soft_cells(data_cells(frame.kind));
    blocks.resize(blocks_per_frame(decoder_.format().modulation));
    for (std::size_t index = 0; index < blocks.size(); ++index) {
        if (blocks[index].has_payload() || blocks[index].presignal) continue;
        Block block = decoder_.decode(cells, index, BlockDecoder::Patience::full);
        if (block.outcome == Block::Outcome::bad_crc && index > 0 && blocks[0].has_payload()) {
            Conventions other = decoder_.conventions();
            other.dispersal_restart = other.dispersal_restart == DispersalRestart::block ? DispersalRestart::frame
                                                                                         : DispersalRestart::block;
            if (adopt_if_crc_holds(block, index, decoder_.format(), other)) {
                block = decoder_.decode(cells, index, BlockDecoder::Patience::full);
            }
        }
        if (frame.kind == FrameKind::head) decoder_.recognise_presignal(block, index);
        if (block.has_payload()) {
            proven_ = true;
            searches_to_skip_ = failed_searches_ = 0;
        }
        if (block.has_payload() || block.presignal || block.information >= blocks[index].information) {
            blocks[index] = std::move(block);
        }
    }
}

bool DataReader::adopt_if_crc_holds(const Block& block, std::size_t index, Format format, const Conventions& conventions) {
    if (!open_block(std::span(block.word).first(block_size(format).k), index, conventions)) return false;
    use(format, conventions);
    return true;
}

bool DataReader::fits(const Frame& frame, const Format& format, const Conventions& conventions) {
    BlockDecoder trial(format, conventions);
    const std::vector<SoftCell> cells = frame.soft_cells(layout_.data_cells(frame.kind, conventions.cell_order));
    const Block block = trial.decode(cells, 0, BlockDecoder::Patience::brief);
    // Any soft bits lead to some code word in the end, but only the right one explains them.
    if (block.word.empty() || fec::evidence(block.soft, block.word) < 0.4 * static_cast<double>(trial.code().k())) return false;
    const std::vector<Conventions> scramblings = scrambling_alternatives(conventions);
    return std::any_of(scramblings.begin(), scramblings.end(),
                       [&](const Conventions& other) { return adopt_if_crc_holds(block, 0, format, other); });
}

std::vector<Format> DataReader::all_formats() const {
    std::vector<Format> formats{decoder_.format()};
    for (const Profile profile : all_profiles) {
        for (const Modulation modulation : all_modulations) {
            for (const Rate rate : all_rates) {
                const Format format{profile, layout_.mode(), layout_.bandwidth(), modulation, rate};
                if (has_mode(profile, format.mode) && format != formats.front()) formats.push_back(format);
            }
        }
    }
    // Where both profiles have the same code, the one that was signalled must win.
    std::stable_partition(formats.begin(), formats.end(),
                          [&](const Format& format) { return format.profile == decoder_.format().profile; });
    return formats;
}

bool DataReader::search(const Frame& frame) {
    const Conventions given = decoder_.conventions();
    for (const Format& format : all_formats()) {
        if (fits(frame, format, given)) return true;
    }
    // The search of the conventions costs as much as fifty frames, so it pauses for longer after each failure.
    if (!signalled_ || searches_to_skip_-- > 0) return false;
    const Format format = decoder_.format();
    for (const Conventions& conventions : data_alternatives(given, format.modulation)) {
        if (fits(frame, format, conventions)) return true;
    }
    searches_to_skip_ = std::min(failed_searches_++, 16);
    return false;
}

}  // namespace navwatch::navdat
