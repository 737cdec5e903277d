#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "core/fec/ldpc_code.hpp"
#include "core/navdat/conventions.hpp"

/// A block of the data stream: its payload, then a CRC, then dispersal, then LDPC parity.
namespace navwatch::navdat {

struct BlockSize {
    std::size_t n = 0;  ///< Bits sent.
    std::size_t k = 0;  ///< Of which payload and CRC.

    [[nodiscard]] std::size_t payload_bits() const { return k - 16; }
    [[nodiscard]] std::size_t payload_bytes() const { return payload_bits() / 8; }
};

BlockSize block_size(const Format& format);
fec::LdpcCode ldpc_code(const Format& format, const Conventions& conventions);

/// Throws std::invalid_argument unless the matrix can serve the formats that it is meant for.
void check_code_table(const CodeTable& table);

/// The k information bits of the frame's block `index`.
fec::Bits seal_block(fec::Bits payload, std::size_t index, const Conventions& conventions);

/// The same for all of a frame's blocks. In jtt they share one CRC, which ends the last; the others end in zeros.
std::vector<fec::Bits> seal_frame(std::span<const fec::Bits> payloads, Profile profile, const Conventions& conventions);

/// The payload, if its CRC holds. In jtt that is the CRC of its packet, so that a lost block does not cost the frame.
std::optional<fec::Bits> open_block(std::span<const std::uint8_t> information, std::size_t index,
                                    const Conventions& conventions, Profile profile = Profile::itu_2026);

fec::Bits payload_from_bytes(std::span<const std::uint8_t> bytes, BlockSize size, const Conventions& conventions);
fec::Bytes bytes_from_payload(std::span<const std::uint8_t> payload, const Conventions& conventions);

/// What the block `index` of a frame of the pre-signal carries.
fec::Bits presignal_payload(BlockSize size, std::size_t index);
std::vector<fec::Bits> presignal_payloads(const Format& format);  ///< Of all its blocks.

}  // namespace navwatch::navdat
