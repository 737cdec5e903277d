#include "core/navdat/jtt/signalling.hpp"

#include "core/navdat/qam.hpp"

namespace navwatch::navdat::jtt {
namespace {

constexpr unsigned field_polynomial = 0x89;  // JT/T B.3.2
constexpr int stations_per_navarea = 10000;

/// Adds the filling bit and the CRC.
fec::Bits signalling_word(fec::Bits fields, const fec::ReedSolomon& code, const Conventions& conventions) {
    fields.push_back(0);
    conventions.crc8().protect(fields);
    fec::add(fields, conventions.dispersal_sequence(fields.size()));
    return code.encode(fields);
}

NavdatBroadcast sender_of(std::uint32_t id) {
    const auto navarea = static_cast<int>(id / stations_per_navarea);
    const auto station = static_cast<int>(id % stations_per_navarea);
    if (navarea > 31 || station > 2047) return {.transmitter_id = id};
    return {navarea, station};
}

}  // namespace

const fec::ReedSolomon& tis_code() {
    static const fec::ReedSolomon code(field_polynomial, 29, 9);
    return code;
}

fec::Bits mis_word(const Mis& mis, const Conventions& conventions) {
    static const fec::ReedSolomon code(field_polynomial, 4, 2);
    fec::Bits bits;
    fec::append(bits, mis.bandwidth, 2);
    fec::append(bits, mis.tis_modulation, 1);
    fec::append(bits, mis.modulation == Modulation::qam_64 ? 3 : static_cast<int>(mis.modulation), 2);  // Table B.3
    return signalling_word(std::move(bits), code, conventions);
}

/// The fields of B.4.1 take 83 bits, and the code has 63: the year and the second are left out.
fec::Bits tis_word(const Tis& tis, const Conventions& conventions) {
    const NavdatBroadcast& broadcast = tis.broadcast;
    fec::Bits bits;
    fec::append(bits, tis.modulation, 3);  // With the rate, Table B.4.
    fec::append(bits, tis.rate, 1);
    fec::append(bits, broadcast.transmitter_id.value_or(broadcast.navarea * stations_per_navarea + broadcast.station),
                30);
    fec::append(bits, broadcast.month, 4);
    fec::append(bits, broadcast.day, 5);
    fec::append(bits, broadcast.start_hour, 5);
    fec::append(bits, broadcast.start_minute, 6);
    return signalling_word(std::move(bits), tis_code(), conventions);
}

std::optional<Tis> tis_in(std::span<const std::uint8_t> word, const Conventions& conventions) {
    fec::Bits bits = conventions.dispersal_sequence(tis_code().information_bits());
    fec::add(bits, word);
    fec::BitReader reader(bits);
    Tis tis{.modulation = reader.read<Modulation>(3),
            .rate = reader.read<Rate>(1),
            .broadcast = sender_of(reader.read<std::uint32_t>(30))};
    NavdatBroadcast& broadcast = tis.broadcast;
    broadcast.month = reader.read(4);
    broadcast.day = reader.read(5);
    broadcast.start_hour = reader.read(5);
    broadcast.start_minute = reader.read(6);
    const bool sensible = tis.modulation <= Modulation::qam_64 && broadcast.month <= 12 && broadcast.start_hour < 24 &&
                          broadcast.start_minute < 60 && reader.read(1) == 0;
    if (!sensible || !conventions.crc8().holds(bits)) return std::nullopt;
    return tis;
}

std::vector<dsp::Sample> signalling_cell_values(const Mis& mis, const Tis& tis, const Conventions& conventions) {
    const Qam qam(mis.tis_modulation, conventions);
    const fec::Bits word = tis_word(tis, conventions);
    fec::Bits repeated(tis_cell_count * qam.cell_bits());
    for (std::size_t i = 0; i < repeated.size(); ++i) repeated[i] = word[i % word.size()];
    return in_signalling_order(Qam(Modulation::qam_4, conventions).map(mis_word(mis, conventions)), qam.map(repeated),
                               conventions);
}

}  // namespace navwatch::navdat::jtt
