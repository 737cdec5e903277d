#include "core/navdat/signalling.hpp"

#include "core/navdat/jtt/signalling.hpp"
#include "core/navdat/qam.hpp"

namespace navwatch::navdat {
namespace {

constexpr int tis_letters = 'I' << 8 | 'D';
constexpr std::size_t tis_letters_position = 5;
constexpr std::size_t tis_field_bits = 57;

std::size_t tis_length(Modulation tis_modulation) {
    return tis_cell_count * bits_per_axis(tis_modulation);
}

std::optional<Mis> parse_mis_as(Profile profile, std::span<const std::uint8_t> bits, const Conventions& conventions) {
    fec::BitReader reader(bits);
    Mis mis{.profile = profile, .bandwidth = reader.read<Bandwidth>(2)};
    if (profile == Profile::itu_2026) mis.mode = reader.read<Mode>(2);
    mis.tis_modulation = reader.read<Modulation>(1);
    mis.modulation = reader.read<Modulation>(2);
    if (profile == Profile::itu_2026) mis.rate = reader.read<Rate>(1);
    if (mis.modulation > Modulation::qam_64 || !conventions.crc8().holds(bits.first(reader.position() + 8))) {
        return std::nullopt;
    }
    return mis;
}

}  // namespace

// The frozen positions are those of M.2010-3.
const fec::PolarCode& mis_code() {
    static const fec::PolarCode code("1111111111111111111111111111110011111111111110001110100010000000", {{16, 64}},
                                     fec::PolarCode::Unsent::unknown);
    return code;
}

const fec::PolarCode& tis_code() {
    static const fec::PolarCode code(
        "1111111111111111111111111111100011111111111010001110100010000000"
        "1111111011101000111010000000000011000000000000001111111111111111"
        "1111111011100000110000000000000010000000111111111111111111111111"
        "1111111111111111111111111111111111111111111111111111111111111111",
        {{0, 112}, {128, 168}}, fec::PolarCode::Unsent::zero);
    return code;
}

Mis mis_of(const Format& format, Modulation tis_modulation) {
    Mis mis{format.profile, format.bandwidth, tis_modulation, format.modulation};
    if (format.profile == Profile::itu_2026) {
        mis.mode = format.mode;
        mis.rate = format.rate;
    }
    return mis;
}

Tis tis_of(const Format& format, const NavdatBroadcast& broadcast) {
    return {format.mode, format.bandwidth, format.modulation, format.rate, broadcast};
}

fec::Bits mis_bits(const Mis& mis, const Conventions& conventions) {
    fec::Bits bits;
    fec::append(bits, mis.bandwidth, 2);
    if (mis.mode) fec::append(bits, *mis.mode, 2);
    fec::append(bits, mis.tis_modulation, 1);
    fec::append(bits, mis.modulation, 2);
    if (mis.rate) fec::append(bits, *mis.rate, 1);
    conventions.crc8().protect(bits);
    bits.resize(mis_code().information_bits());
    return bits;
}

fec::Bits tis_bits(const Tis& tis, Modulation tis_modulation, const Conventions& conventions) {
    fec::Bits bits;
    fec::append(bits, tis.bandwidth, 2);
    fec::append(bits, tis.modulation, 2);
    fec::append(bits, tis.rate, 1);
    fec::append(bits, tis_letters, 16);
    fec::append(bits, tis.broadcast.navarea, 5);
    fec::append(bits, tis.broadcast.station, 11);
    fec::append(bits, tis.mode, 3);
    fec::append(bits, tis.broadcast.start_hour, 5);
    fec::append(bits, tis.broadcast.start_minute, 6);
    fec::append(bits, tis.broadcast.duration_min, 6);
    bits.resize(tis_length(tis_modulation) - 8);
    conventions.crc8().protect(bits);
    return bits;
}

std::optional<Mis> parse_mis(std::span<const std::uint8_t> bits, const Conventions& conventions) {
    // Reserved bits that are set do not spoil a word of itu-2023, but they make itu-2026 the better reading.
    const auto old = parse_mis_as(Profile::itu_2023, bits, conventions);
    if (old && fec::BitReader(bits.last(3)).read(3) == 0) return old;
    const auto current = parse_mis_as(Profile::itu_2026, bits, conventions);
    return current ? current : old;
}

std::optional<Tis> parse_tis(std::span<const std::uint8_t> bits, const Conventions& conventions) {
    fec::BitReader reader(bits);
    Tis tis;
    tis.bandwidth = reader.read<Bandwidth>(2);
    tis.modulation = reader.read<Modulation>(2);
    tis.rate = reader.read<Rate>(1);
    if (reader.read(16) != tis_letters) return std::nullopt;
    tis.broadcast.navarea = reader.read(5);
    tis.broadcast.station = reader.read(11);
    tis.mode = reader.read<Mode>(3);
    tis.broadcast.start_hour = reader.read(5);
    tis.broadcast.start_minute = reader.read(6);
    tis.broadcast.duration_min = reader.read(6);
    if (tis.modulation > Modulation::qam_64 || tis.mode > Mode::d || !conventions.crc8().holds(bits))
        return std::nullopt;
    return tis;
}

fec::PolarCode::KnownBits fixed_tis_bits(Modulation tis_modulation) {
    const fec::Bits any = tis_bits({}, tis_modulation, {});
    fec::PolarCode::KnownBits known(any.size());
    for (std::size_t i = tis_letters_position; i < any.size() - 8; ++i) {
        if (i < tis_letters_position + 16 || i >= tis_field_bits) known[i] = any[i];
    }
    return known;
}

fec::Bits encode_signalling(fec::Bits bits, const fec::PolarCode& code, const Conventions& conventions) {
    fec::add(bits, conventions.dispersal_sequence(bits.size()));
    fec::Bits words;
    for (std::size_t from = 0; from < bits.size(); from += code.information_bits()) {
        const fec::Bits word = code.encode(std::span(bits).subspan(from));
        words.insert(words.end(), word.begin(), word.end());
    }
    return words;
}

std::vector<dsp::Sample> in_signalling_order(std::vector<dsp::Sample> mis, const std::vector<dsp::Sample>& tis,
                                             const Conventions& conventions) {
    const bool mis_first = conventions.signalling_order == SignallingOrder::mis_first;
    mis.insert(mis_first ? mis.end() : mis.begin(), tis.begin(), tis.end());
    return mis;
}

std::vector<dsp::Sample> signalling_values(const Mis& mis, const Tis& tis, const Conventions& conventions) {
    if (mis.profile == Profile::jtt) return jtt::signalling_cell_values(mis, tis, conventions);
    const fec::Bits mis_word = encode_signalling(mis_bits(mis, conventions), mis_code(), conventions);
    const fec::Bits tis_words =
        encode_signalling(tis_bits(tis, mis.tis_modulation, conventions), tis_code(), conventions);
    return in_signalling_order(Qam(Modulation::qam_4, conventions).map(mis_word),
                               Qam(mis.tis_modulation, conventions).map(tis_words), conventions);
}

}  // namespace navwatch::navdat
