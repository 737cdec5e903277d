#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/fec/crc.hpp"
#include "core/fec/ldpc_code.hpp"
#include "core/navdat/format.hpp"

namespace navwatch::navdat {

enum class Labels { natural, gray };

/// The order in which a cell takes its bits.
enum class BitOrder {
    i_then_q,              ///< i0 i1 i2 q0 q1 q2
    alternating,           ///< i0 q0 i1 q1 i2 q2
    i_then_q_reversed,     ///< i2 i1 i0 q2 q1 q0
    alternating_reversed,  ///< i2 q2 i1 q1 i0 q0
    q_then_i,              ///< And the same four with the axes exchanged.
    alternating_q_first,
    q_then_i_reversed,
    alternating_q_first_reversed,
};

enum class CellOrder {
    by_symbol,           ///< Symbol by symbol, lowest carrier first.
    by_symbol_downward,  ///< Highest carrier first.
    by_carrier,          ///< Carrier by carrier from the lowest, earliest symbol first.
};

enum class Dispersal {
    lags_5_9,  ///< p[n] = p[n−5] ⊕ p[n−9]
    lags_4_9,  ///< The same polynomial, read from its other end.
    none,
};

enum class DispersalStart { after_seed, with_seed };  ///< Whether the register's first content is sent.
enum class DispersalRestart { block, frame };
enum class SignallingOrder { mis_first, tis_first };
enum class ByteOrder { msb_first, lsb_first };
enum class PacketLength { whole, data };  ///< What a packet's length field counts.

/// An LDPC matrix, and the formats that use it.
struct CodeTable {
    std::optional<Profile> profile;  ///< Nothing: both of the ITU's.
    Mode mode = Mode::a;
    Bandwidth bandwidth = Bandwidth::khz_10;
    Rate rate = Rate::half;
    fec::LdpcMatrix matrix;

    bool operator==(const CodeTable&) const = default;
};

/// The points that the published standards leave open. None of the defaults has been tried against a real station.
struct Conventions {
    std::array<int, 3> pilot_order{1, 3, 5};  ///< Modes A and B: carrier mod 6, by symbol mod 3.
    std::array<int, 2> pilot_order_c{1, 3};   ///< Mode C: carrier mod 4, by symbol mod 2.
    std::string pilot_signs = "-+-+-+++-++++---++---+++------+-+--+++-";  ///< JT/T A.2.
    std::string sync_signs;  ///< Of carriers −127 to 127. Empty: the sequence of JT/T B.2.
    double sync_amplitude = 1;
    SignallingOrder signalling_order = SignallingOrder::mis_first;
    CellOrder signalling_cell_order = CellOrder::by_symbol;
    CellOrder cell_order = CellOrder::by_symbol;
    Labels labels = Labels::natural;
    BitOrder bit_order = BitOrder::i_then_q;
    Dispersal dispersal = Dispersal::lags_5_9;
    std::uint32_t dispersal_seed = 0x1FF;  ///< Bit i is p[−1 − i].
    DispersalStart dispersal_start = DispersalStart::after_seed;
    DispersalRestart dispersal_restart = DispersalRestart::block;
    bool crc_preset_ones = true;
    bool crc_inverted = true;
    fec::LdpcCode::Zeros shortening = fec::LdpcCode::Zeros::last;
    ByteOrder byte_order = ByteOrder::msb_first;
    PacketLength packet_length = PacketLength::whole;
    std::vector<CodeTable> codes;  ///< These replace the built-in matrices.

    [[nodiscard]] std::span<const int> pilot_order_of(Mode mode) const;
    void set_pilot_order(Mode mode, std::span<const int> order);
    [[nodiscard]] fec::Crc crc8() const { return {8, 0x1D, crc_preset_ones, crc_inverted}; }      // JT/T B.6
    [[nodiscard]] fec::Crc crc16() const { return {16, 0x1021, crc_preset_ones, crc_inverted}; }  // JT/T B.6
    [[nodiscard]] fec::Bits dispersal_sequence(std::size_t length) const;

    bool operator==(const Conventions&) const = default;
};

/// `given`, and then each plausible other dispersal and CRC.
std::vector<Conventions> scrambling_alternatives(const Conventions& given);

/// `given`, and then each other way to label the cells of this modulation and to fill them.
std::vector<Conventions> signalling_alternatives(const Conventions& given, Modulation modulation);
std::vector<Conventions> data_alternatives(const Conventions& given, Modulation modulation);

}  // namespace navwatch::navdat
