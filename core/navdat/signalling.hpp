#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/dsp/sample.hpp"
#include "core/fec/polar.hpp"
#include "core/navdat/conventions.hpp"

/// The MIS and the TIS: their fields as bits, and their bits as code words.
namespace navwatch::navdat {

using Mis = NavdatMis;
using Tis = NavdatTis;

inline constexpr std::size_t mis_cell_count = 24;
inline constexpr std::size_t tis_cell_count = 76;

const fec::PolarCode& mis_code();
const fec::PolarCode& tis_code();

Mis mis_of(const Format& format, Modulation tis_modulation);
Tis tis_of(const Format& format, const NavdatBroadcast& broadcast);

/// With the CRC, before dispersal.
fec::Bits mis_bits(const Mis& mis, const Conventions& conventions);
fec::Bits tis_bits(const Tis& tis, Modulation tis_modulation, const Conventions& conventions);

/// Nothing unless the CRC holds and the fields make sense.
std::optional<Mis> parse_mis(std::span<const std::uint8_t> bits, const Conventions& conventions);
std::optional<Tis> parse_tis(std::span<const std::uint8_t> bits, const Conventions& conventions);

/// The bits that are the same in every TIS: the letters ID and the reserved zeros.
fec::PolarCode::KnownBits fixed_tis_bits(Modulation tis_modulation);

/// Disperses the bits and encodes them, as one word or as several in a row.
fec::Bits encode_signalling(fec::Bits bits, const fec::PolarCode& code, const Conventions& conventions);

std::vector<dsp::Sample> in_signalling_order(std::vector<dsp::Sample> mis, const std::vector<dsp::Sample>& tis,
                                             const Conventions& conventions);

/// All the signalling cells of a head frame.
std::vector<dsp::Sample> signalling_values(const Mis& mis, const Tis& tis, const Conventions& conventions);

}  // namespace navwatch::navdat
