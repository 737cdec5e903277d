#include "core/navdat/repeat_changes.hpp"

#include <array>

#include "core/navdat/jtt/packet.hpp"
#include "core/navdat/packet.hpp"

namespace navwatch::navdat {
namespace {

using ChangeScores = std::array<float, 256>;

/// The Walsh–Hadamard transform: from a sum for each set of causes to the agreement under each change.
void score_changes(ChangeScores& scores) {
    for (std::size_t half = 1; half < scores.size(); half *= 2) {
        for (std::size_t i = 0; i < scores.size(); ++i) {
            if ((i & half) != 0) continue;
            const float other = scores[i + half];
            scores[i + half] = scores[i] - other;
            scores[i] += other;
        }
    }
}

}  // namespace

RepeatChanges::RepeatChanges(const BlockDecoder& decoder) {
    if (!decoder.code().can_encode()) return;
    decoder.format().profile == Profile::jtt ? add_jtt_packets(decoder) : add_heads(decoder);
}

/// Every packet has the broadcast count and a continuity index, and only a frame's last block has its CRC.
void RepeatChanges::add_jtt_packets(const BlockDecoder& decoder) {
    const Format& format = decoder.format();
    const BlockSize size = block_size(format);
    Conventions conventions = decoder.conventions();
    conventions.dispersal = Dispersal::none;
    const auto frame = [&](int count, unsigned continuity) {
        const jtt::Segment segment{.broadcast_count = count,
                                   .data = fec::Bytes(size.payload_bytes() - jtt::overhead_bytes)};
        const fec::Bits payload =
            payload_from_bytes(jtt::packet_of(segment, false, continuity, conventions), size, conventions);
        return seal_frame(std::vector(blocks_per_frame(format.modulation), payload), Profile::jtt, conventions);
    };
    std::vector<fec::Bits> changed{frame(0, 0).back()};
    for (const int count : {1, 2, 4, 8}) changed.push_back(frame(count, 0).front());
    for (const unsigned continuity : {1, 2, 4}) changed.push_back(frame(0, continuity).front());
    add_kind(frame(0, 0).front(), changed, decoder.code());
}

/// Only a head has the count, in a place that depends on the length of its address.
void RepeatChanges::add_heads(const BlockDecoder& decoder) {
    const Conventions& conventions = decoder.conventions();
    const BlockSize size = block_size(decoder.format());
    for (const NavdatAudience audience : {NavdatAudience::all_ships, NavdatAudience::area}) {
        const auto packet = [&](int count) {
            const Head head{.to = {audience}, .broadcast_count = count};
            return packet_bytes({.first = true, .data = head_bytes(head, conventions)}, conventions);
        };
        const auto sealed = [&](int count) {
            return seal_block(payload_from_bytes(packet(count), size, conventions), 0, conventions);
        };
        if (packet(0).size() > size.payload_bytes()) continue;
        add_kind(sealed(0), {sealed(1), sealed(2), sealed(4), sealed(8)}, decoder.code());
    }
}

/// Each of `changed` is the information bits of `plain` with one bit of a counter set.
void RepeatChanges::add_kind(const fec::Bits& plain, const std::vector<fec::Bits>& changed, const fec::LdpcCode& code) {
    std::vector<std::uint8_t>& causes = causes_.emplace_back(code.n());
    for (std::size_t bit = 0; bit < changed.size(); ++bit) {
        fec::Bits difference = changed[bit];
        fec::add(difference, plain);
        const fec::Bits flipped = code.encode(difference);
        for (std::size_t i = 0; i < causes.size(); ++i) causes[i] |= flipped[i] << bit;
    }
}

RepeatChanges::Change RepeatChanges::likeliest(std::span<const float> products) const {
    Change best;
    float best_gain = 0;
    for (const std::vector<std::uint8_t>& causes : causes_) {
        ChangeScores scores{};
        for (std::size_t i = 0; i < products.size(); ++i) scores[causes[i]] += products[i];
        score_changes(scores);
        for (unsigned bits = 1; bits < scores.size(); ++bits) {
            if (scores[bits] - scores[0] <= best_gain) continue;
            best_gain = scores[bits] - scores[0];
            best = {causes, bits};
        }
    }
    return best;
}

}  // namespace navwatch::navdat
