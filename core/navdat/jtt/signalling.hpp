#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/fec/reed_solomon.hpp"
#include "core/navdat/signalling.hpp"

/// The MIS and the TIS of JT/T B.3 and B.4.
namespace navwatch::navdat::jtt {

inline constexpr std::size_t mis_cell_count = 14;
inline constexpr std::size_t tis_cell_count = 102;
inline constexpr std::uint32_t highest_transmitter_id = (1U << 30) - 1;

const fec::ReedSolomon& tis_code();

/// With the CRC, dispersed and encoded.
fec::Bits mis_word(const Mis& mis, const Conventions& conventions);
fec::Bits tis_word(const Tis& tis, const Conventions& conventions);

/// Nothing unless the CRC holds and the fields make sense.
std::optional<Tis> tis_in(std::span<const std::uint8_t> word, const Conventions& conventions);

/// All the signalling cells of a frame. The word of the TIS is repeated until its cells are full.
std::vector<dsp::Sample> signalling_cell_values(const Mis& mis, const Tis& tis, const Conventions& conventions);

}  // namespace navwatch::navdat::jtt
