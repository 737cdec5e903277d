#include "core/navdat/block_decoder.hpp"

#include <cmath>
#include <limits>

namespace navwatch::navdat {
namespace {

constexpr int iterations_per_round = 5;
constexpr int most_rounds = 30;

std::size_t count_errors(std::span<const float> soft, std::span<const std::uint8_t> word) {
    std::size_t errors = 0;
    for (std::size_t i = 0; i < word.size(); ++i) errors += (soft[i] < 0) != (word[i] != 0) ? 1 : 0;
    return errors;
}

}  // namespace

std::size_t Block::bit_errors() const {
    return count_errors(soft, word);
}

BlockDecoder::BlockDecoder(const Format& format, Conventions conventions)
    : format_(format),
      conventions_(std::move(conventions)),
      qam_(format.modulation, conventions_),
      ldpc_(ldpc_code(format, conventions_)) {}

void BlockDecoder::correct(Block& block, std::span<const float> soft, std::size_t index, Patience patience,
                           const Demapper* demapper) {
    const int idle_rounds_allowed = patience == Patience::full ? 5 : 1;
    std::size_t fewest_failures = std::numeric_limits<std::size_t>::max();
    ldpc_.start(soft);
    for (int round = 1, idle_rounds = 0; !ldpc_.run(iterations_per_round); ++round) {
        const std::size_t failures = ldpc_.failed_checks();
        idle_rounds = failures + failures / 16 < fewest_failures ? 0 : idle_rounds + 1;
        if (idle_rounds == 0) fewest_failures = failures;
        block.iterations = ldpc_.iterations();
        if (round == most_rounds || idle_rounds == idle_rounds_allowed) return;
        if (demapper != nullptr) ldpc_.revise(demapper->soft_bits(ldpc_.extrinsic()));
    }
    block.iterations = ldpc_.iterations();
    block.word = ldpc_.bits();
    auto payload = open_block(std::span(block.word).first(code().k()), index, conventions_, format_.profile);
    block.outcome = payload ? Block::Outcome::decoded : Block::Outcome::bad_crc;
    if (payload) block.payload = std::move(*payload);
}

Block BlockDecoder::decode(std::span<const SoftCell> cells, std::size_t index, Patience patience) {
    const Demapper demapper(qam_, cells, index * code().n(), code().n());
    Block block{.soft = demapper.soft_bits()};
    block.information = fec::information(block.soft);

    // No code works below its rate. The measure is loose for a short block, and the demapper can add to it.
    const bool iterated = format_.modulation != Modulation::qam_4;
    const double allowance = (iterated ? 0.04 : 0) + 1.5 / std::sqrt(static_cast<double>(code().n()));
    if (block.information < code_rate() - (patience == Patience::full ? allowance : 0)) return block;
    correct(block, block.soft, index, patience, iterated ? &demapper : nullptr);

    constexpr double flawless = 0.995;
    if (block.outcome == Block::Outcome::lost && patience == Patience::full && block.information > flawless) {
        fec::Bits information = fec::harden(std::span(block.soft).first(code().k()));
        if (auto payload = open_block(information, index, conventions_, format_.profile)) {
            block.outcome = Block::Outcome::without_parity;
            block.word = std::move(information);
            block.payload = std::move(*payload);
        }
    }
    return block;
}

void BlockDecoder::decode(Block& block, std::span<const float> soft, std::size_t index) {
    correct(block, soft, index, Patience::full, nullptr);
}

void BlockDecoder::recognise_presignal(Block& block, std::size_t index) const {
    if (block.has_payload()) {
        block.presignal = block.payload == presignal_payload({code().n(), code().k()}, index);
        return;
    }
    const fec::Bits information = seal_frame(presignal_payloads(format_), format_.profile, conventions_)[index];
    const auto bits = static_cast<double>(information.size());
    const double most_errors =
        std::min(0.35 * bits, bits / 2 - 2.5 * std::sqrt(bits));  // Chance is five deviations off.
    block.presignal = static_cast<double>(count_errors(block.soft, information)) < most_errors;
    if (block.presignal) block.word = code().can_encode() ? code().encode(information) : information;
}

}  // namespace navwatch::navdat
