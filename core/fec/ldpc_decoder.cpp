#include "core/fec/ldpc_decoder.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

#include "core/dsp/simd.hpp"

namespace navwatch::fec {
namespace {

using Shorts = std::int16_t __attribute__((vector_size(32)));
constexpr std::size_t short_lanes = sizeof(Shorts) / sizeof(std::int16_t);

constexpr float units_per_nat = 32;
/// Checks can outvote the channel, and the sum of a column's messages stays within 16 bits up to 32 of them.
constexpr std::int16_t channel_limit = 700;
constexpr std::int16_t message_limit = 900;
constexpr std::int16_t belief_limit = 30000;

[[gnu::always_inline]] inline Shorts load_shorts(const std::int16_t* from) {
    Shorts value;
    std::memcpy(&value, from, sizeof value);
    return value;
}

[[gnu::always_inline]] inline void store_shorts(std::int16_t* to, const Shorts& value) {
    std::memcpy(to, &value, sizeof value);
}

[[gnu::always_inline]] inline Shorts lesser(const Shorts& a, const Shorts& b) {
    return a < b ? a : b;
}

[[gnu::always_inline]] inline Shorts greater(const Shorts& a, const Shorts& b) {
    return a > b ? a : b;
}

/// ln(1 + e^−x), as the highest of three straight lines.
[[gnu::always_inline]] inline Shorts log_term(const Shorts& x) {
    return greater(greater(22 - ((x + x + x) >> 3), 12 - (x >> 3)), Shorts{});
}

/// The certainty of the XOR of two bits, from the certainty of each.
[[gnu::always_inline]] inline Shorts box_plus(const Shorts& a, const Shorts& b) {
    const Shorts low = lesser(a, b);
    return greater(low + log_term(a + b) - log_term(greater(a, b) - low), Shorts{});
}

struct LayerEdge {
    const std::int16_t* from;
    std::int16_t* to;  ///< At or before `from`.
};

/// Updates one row of the base matrix. Each bit hears from all the others: those before it and those after it.
NAVWATCH_SIMD_CLONES
void update_layer(const LayerEdge* edges, std::size_t degree, std::size_t length, std::int16_t* messages) {
    Shorts input[LdpcMatrix::max_row_entries];
    Shorts certainty[LdpcMatrix::max_row_entries];
    Shorts before[LdpcMatrix::max_row_entries];
    const Shorts highest = Shorts{} + belief_limit;
    if (degree < 2) return;
    for (std::size_t z = 0; z < length; z += short_lanes, messages += degree * short_lanes) {
        Shorts parity{};
        for (std::size_t e = 0; e < degree; ++e) {
            const Shorts belief = load_shorts(edges[e].from + z) - load_shorts(messages + e * short_lanes);
            input[e] = greater(lesser(belief, highest), -highest);
            certainty[e] = lesser(greater(belief, -belief), Shorts{} + message_limit);
            parity ^= belief;
        }
        before[1] = certainty[0];
        for (std::size_t e = 2; e < degree; ++e) before[e] = box_plus(before[e - 1], certainty[e - 1]);

        Shorts after = certainty[degree - 1];
        for (std::size_t e = degree; e-- > 0;) {
            Shorts others = e == 0 ? after : before[e];
            if (e > 0 && e < degree - 1) {
                others = box_plus(others, after);
                after = box_plus(after, certainty[e]);
            }
            const Shorts negative = (parity ^ input[e]) >> 15;
            const Shorts message = (others ^ negative) - negative;
            store_shorts(messages + e * short_lanes, message);
            store_shorts(edges[e].to + z, input[e] + message);
        }
    }
}

std::int16_t quantise(float soft) {
    const float units = std::min<float>(channel_limit, std::max<float>(-channel_limit, soft * units_per_nat));
    return static_cast<std::int16_t>(units + std::copysign(0.5F, units));
}

}  // namespace

LdpcDecoder::LdpcDecoder(LdpcCode code)
    : code_(std::move(code)),
      padded_lift_((code_.matrix().lift + short_lanes - 1) / short_lanes * short_lanes),
      stride_(2 * padded_lift_),
      beliefs_(stride_ * code_.matrix().columns),
      rotation_(code_.matrix().columns),
      channel_(code_.n()) {
    std::size_t entries = 0;
    for (const auto& row : code_.matrix().rows) entries += row.size();
    messages_.resize(entries * padded_lift_);
}

void LdpcDecoder::start(std::span<const float> soft) {
    // What is not sent is either a known zero or a parity bit of which nothing is known.
    std::vector<std::int16_t> word(code_.matrix().information_bits(), belief_limit);
    word.resize(code_.matrix().word_bits(), 0);
    std::transform(soft.begin(), soft.end(), channel_.begin(), quantise);
    for (std::size_t bit = 0; bit < channel_.size(); ++bit) word[code_.position(bit)] = channel_[bit];
    set_beliefs(word);
    std::fill(messages_.begin(), messages_.end(), 0);
    iterations_ = 0;
}

void LdpcDecoder::revise(std::span<const float> soft) {
    std::vector<std::int16_t> word = word_beliefs();
    for (std::size_t bit = 0; bit < channel_.size(); ++bit) {
        const std::int16_t revised = quantise(soft[bit]);
        std::int16_t& belief = word[code_.position(bit)];
        belief = std::clamp<int>(belief + revised - channel_[bit], -belief_limit, belief_limit);
        channel_[bit] = revised;
    }
    set_beliefs(word);
}

bool LdpcDecoder::run(int max_iterations) {
    const auto& rows = code_.matrix().rows;
    for (int i = 0; i < max_iterations; ++i) {
        iterate();
        if (std::all_of(rows.begin(), rows.end(), [&](const auto& row) { return failed_checks(row) == 0; }))
            return true;
    }
    return false;
}

void LdpcDecoder::iterate() {
    const std::size_t lift = code_.matrix().lift;
    std::int16_t* messages = messages_.data();
    std::array<LayerEdge, LdpcMatrix::max_row_entries> edges{};
    for (const auto& row : code_.matrix().rows) {
        for (std::size_t e = 0; e < row.size(); ++e) {
            edges[e] = {&beliefs_[index_of(row[e])], &beliefs_[row[e].column * stride_]};
            rotation_[row[e].column] = row[e].shift;
        }
        update_layer(edges.data(), row.size(), padded_lift_, messages);
        for (std::size_t e = 0; e < row.size(); ++e) std::copy_n(edges[e].to, lift, edges[e].to + lift);
        messages += row.size() * padded_lift_;
    }
    ++iterations_;
}

std::size_t LdpcDecoder::index_of(const LdpcMatrix::Entry& entry) const {
    const std::size_t rotation = rotation_[entry.column];
    return entry.column * stride_ + entry.shift - rotation + (entry.shift < rotation ? code_.matrix().lift : 0);
}

std::size_t LdpcDecoder::failed_checks(const std::vector<LdpcMatrix::Entry>& row) const {
    const std::size_t lift = code_.matrix().lift;
    std::size_t failed = 0;
    for (std::size_t z = 0; z < lift; z += short_lanes) {
        Shorts parity{};
        for (const LdpcMatrix::Entry& entry : row) parity ^= load_shorts(&beliefs_[index_of(entry) + z]);
        for (std::size_t lane = 0; lane < std::min(short_lanes, lift - z); ++lane) failed += parity[lane] < 0 ? 1 : 0;
    }
    return failed;
}

std::size_t LdpcDecoder::failed_checks() const {
    std::size_t failed = 0;
    for (const auto& row : code_.matrix().rows) failed += failed_checks(row);
    return failed;
}

std::vector<std::int16_t> LdpcDecoder::word_beliefs() const {
    const std::size_t lift = code_.matrix().lift;
    std::vector<std::int16_t> word(code_.matrix().word_bits());
    for (std::size_t column = 0; column < rotation_.size(); ++column) {
        std::copy_n(&beliefs_[index_of({column, 0})], lift, &word[column * lift]);
    }
    return word;
}

void LdpcDecoder::set_beliefs(std::span<const std::int16_t> word) {
    const std::size_t lift = code_.matrix().lift;
    for (std::size_t column = 0; column < rotation_.size(); ++column) {
        std::copy_n(&word[column * lift], lift, &beliefs_[column * stride_]);
        std::copy_n(&word[column * lift], lift, &beliefs_[column * stride_ + lift]);
        rotation_[column] = 0;
    }
}

Bits LdpcDecoder::bits() const {
    const std::vector<std::int16_t> word = word_beliefs();
    Bits block(code_.n());
    for (std::size_t bit = 0; bit < block.size(); ++bit) block[bit] = word[code_.position(bit)] < 0 ? 1 : 0;
    return block;
}

SoftBits LdpcDecoder::extrinsic() const {
    const std::vector<std::int16_t> word = word_beliefs();
    SoftBits soft(code_.n());
    for (std::size_t bit = 0; bit < soft.size(); ++bit) {
        soft[bit] = static_cast<float>(word[code_.position(bit)] - channel_[bit]) / units_per_nat;
    }
    return soft;
}

}  // namespace navwatch::fec
