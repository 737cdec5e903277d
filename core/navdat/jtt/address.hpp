#pragma once

#include "core/fec/bits.hpp"
#include "core/message/navdat.hpp"

/// The first 32 bits of JT/T Table C.1: whom a message is for.
namespace navwatch::navdat::jtt {

/// An area of four corners becomes the rectangle of whole degrees around it. Throws std::invalid_argument if that does
/// not fit the field.
void append_address(fec::Bits& bits, const NavdatAddress& address);

NavdatAddress read_address(fec::BitReader& reader);

}  // namespace navwatch::navdat::jtt
