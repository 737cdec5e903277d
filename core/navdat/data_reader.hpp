#pragma once

#include <optional>
#include <vector>

#include "core/navdat/block_decoder.hpp"
#include "core/navdat/equaliser.hpp"
#include "core/navdat/signalling.hpp"

namespace navwatch::navdat {

/// Reads the blocks of one signal's frames. Where the signalling is unreadable, or the conventions are not the
/// station's, it finds what fits: the LDPC checks judge the format and the mapping, and the CRC judges the rest.
class DataReader {
public:
    DataReader(Layout layout, const Conventions& conventions);

    /// Takes the format from whatever has been read.
    void follow(const std::optional<Mis>& mis, const std::optional<Tis>& tis, const Conventions& conventions);

    /// Tries each block that has no payload yet, and keeps the better result.
    void read(Frame& frame, std::vector<Block>& blocks);

    /// For a frame that gave nothing. Each returns whether it found what fits, and goes on with that.
    bool search_formats(const Frame& frame);
    bool search_conventions(const Frame& frame);

    [[nodiscard]] bool knows_format() const { return signalled_ || proven_; }
    [[nodiscard]] bool proven() const { return proven_; }
    [[nodiscard]] BlockDecoder& decoder() { return decoder_; }
    [[nodiscard]] const BlockDecoder& decoder() const { return decoder_; }

    /// The data cells that the blocks fill.
    [[nodiscard]] std::span<const Cell> block_cells(FrameKind kind) const;

private:
    void use(Format format, const Conventions& conventions);
    bool fits(const Frame& frame, const Format& format, const Conventions& conventions);
    bool adopt_if_crc_holds(const Block& block, std::size_t index, Format format, const Conventions& conventions);

    Layout layout_;
    BlockDecoder decoder_;
    std::array<std::vector<Cell>, 2> cells_;
    bool signalled_ = false;
    bool told_by_tis_ = false;
    bool proven_ = false;  ///< A block has been decoded.
    int searches_to_skip_ = 0;
    int search_pause_ = 0;
};

}  // namespace navwatch::navdat
