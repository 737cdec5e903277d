#include "core/navdat/block_code.hpp"

#include <algorithm>
#include <stdexcept>

#include "core/navdat/code_tables.hpp"
#include "core/navdat/jtt/packet.hpp"

namespace navwatch::navdat {
namespace {

/// By mode and bandwidth: M.2058-1 Tables 22 to 24, and M.2010-3 § 6.
constexpr std::size_t block_bits_2023[3][4] = {
    {304, 1384, 2448, 5120}, {208, 1200, 2168, 4596}, {140, 940, 1736, 3712}};
constexpr std::size_t block_bits_2026[2][4] = {{304, 1386, 2450, 5120}, {210, 1200, 2170, 4598}};

/// By rate. These are the sizes of the matrices in JT/T B.5.3; its Table B.8 gives k as 2560 and 3840.
constexpr BlockSize block_sizes_jtt[2] = {{4960, 2400}, {4960, 3680}};

bool serves(const CodeTable& table, Profile profile) {
    return table.profile ? profile == *table.profile : profile != Profile::jtt;
}

const CodeTable* find_code(const std::vector<CodeTable>& tables, const Format& format, Mode mode) {
    const auto found = std::find_if(tables.rbegin(), tables.rend(), [&](const CodeTable& table) {
        return serves(table, format.profile) && table.mode == mode && table.bandwidth == format.bandwidth &&
               table.rate == format.rate;
    });
    return found == tables.rend() ? nullptr : &*found;
}

void disperse_block(fec::Bits& information, std::size_t index, const Conventions& conventions) {
    const std::size_t skipped =
        conventions.dispersal_restart == DispersalRestart::frame ? index * information.size() : 0;
    const fec::Bits sequence = conventions.dispersal_sequence(skipped + information.size());
    fec::add(information, std::span(sequence).subspan(skipped));
}

void order_bytes(fec::Bits& bits, const Conventions& conventions) {
    if (conventions.byte_order == ByteOrder::msb_first) return;
    for (std::size_t from = 0; from + 8 <= bits.size(); from += 8) std::reverse(&bits[from], &bits[from] + 8);
}

}  // namespace

BlockSize block_size(const Format& format) {
    if (!has_carriers(format.profile, format.mode, format.bandwidth)) {
        throw std::invalid_argument("there is no " + describe(format));
    }
    if (format.profile == Profile::jtt) return block_sizes_jtt[static_cast<std::size_t>(format.rate)];
    const auto mode = static_cast<std::size_t>(format.mode);
    const auto bandwidth = static_cast<std::size_t>(format.bandwidth);
    const std::size_t n =
        (format.profile == Profile::itu_2023 ? block_bits_2023[mode] : block_bits_2026[mode])[bandwidth];
    return {n, format.rate == Rate::half ? n / 2 : (3 * n + 3) / 4};
}

fec::LdpcCode ldpc_code(const Format& format, const Conventions& conventions) {
    const BlockSize size = block_size(format);
    const CodeTable* table = find_code(conventions.codes, format, format.mode);
    // No matrices are published for mode C, so it borrows those of mode B.
    const Mode lender = format.mode == Mode::c ? Mode::b : format.mode;
    if (table == nullptr) table = find_code(built_in_codes(), format, lender);
    return {table->matrix, size.n, size.k, conventions.shortening};
}

void check_code_table(const CodeTable& table) {
    for (const Profile profile : all_profiles) {
        if (!serves(table, profile) || (!table.profile && !has_mode(profile, table.mode))) continue;
        const BlockSize size =
            block_size({.profile = profile, .mode = table.mode, .bandwidth = table.bandwidth, .rate = table.rate});
        [[maybe_unused]] const fec::LdpcCode checked(table.matrix, size.n, size.k);
    }
}

fec::Bits seal_block(fec::Bits payload, std::size_t index, const Conventions& conventions) {
    conventions.crc16().protect(payload);
    disperse_block(payload, index, conventions);
    return payload;
}

std::vector<fec::Bits> seal_frame(std::span<const fec::Bits> payloads, Profile profile,
                                  const Conventions& conventions) {
    std::vector<fec::Bits> blocks(payloads.begin(), payloads.end());
    fec::Bits frame;
    for (std::size_t index = 0; index < blocks.size(); ++index) {
        fec::Bits& block = blocks[index];
        if (profile != Profile::jtt) {
            block = seal_block(std::move(block), index, conventions);
            continue;
        }
        frame.insert(frame.end(), block.begin(), block.end());
        fec::append(block, index + 1 == blocks.size() ? conventions.crc16().of_bits(frame) : 0, 16);
        fec::append(frame, 0, 16);
        disperse_block(block, index, conventions);
    }
    return blocks;
}

std::optional<fec::Bits> open_block(std::span<const std::uint8_t> information, std::size_t index,
                                    const Conventions& conventions, Profile profile) {
    fec::Bits bits(information.begin(), information.end());
    disperse_block(bits, index, conventions);
    if (profile != Profile::jtt && !conventions.crc16().holds(bits)) return std::nullopt;
    bits.resize(bits.size() - 16);
    if (profile == Profile::jtt && !jtt::packet_crc_holds(bytes_from_payload(bits, conventions), conventions) &&
        bits != presignal_payload({.k = information.size()}, index)) {
        return std::nullopt;
    }
    return bits;
}

fec::Bits payload_from_bytes(std::span<const std::uint8_t> bytes, BlockSize size, const Conventions& conventions) {
    fec::Bits payload = fec::unpack(bytes);
    order_bytes(payload, conventions);
    payload.resize(size.payload_bits());
    return payload;
}

fec::Bytes bytes_from_payload(std::span<const std::uint8_t> payload, const Conventions& conventions) {
    fec::Bits bits(payload.data(), payload.data() + payload.size() / 8 * 8);
    order_bytes(bits, conventions);
    return fec::pack(bits);
}

fec::Bits presignal_payload(BlockSize size, std::size_t index) {
    constexpr std::array lags{17, 20};
    constexpr std::size_t longest = 3 * 5120;
    static const fec::Bits sequence = fec::shift_register_sequence(lags, 0xFFFFF, longest);
    const std::uint8_t* from = &sequence[index * size.payload_bits()];
    return {from, from + size.payload_bits()};
}

std::vector<fec::Bits> presignal_payloads(const Format& format) {
    std::vector<fec::Bits> payloads(blocks_per_frame(format.modulation));
    for (std::size_t i = 0; i < payloads.size(); ++i) payloads[i] = presignal_payload(block_size(format), i);
    return payloads;
}

}  // namespace navwatch::navdat
