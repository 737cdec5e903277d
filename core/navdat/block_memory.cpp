#include "core/navdat/block_memory.hpp"

#include <algorithm>
#include <cmath>

namespace navwatch::navdat {
namespace {

constexpr std::size_t most_bits_kept = 4'000'000;  ///< Five minutes of the fastest 4-QAM.
constexpr std::size_t most_blocks_kept = 4000;
constexpr std::size_t most_copies = 8;
constexpr double least_information = 0.1;
constexpr float soft_levels_per_nat = 6;
constexpr float mean_levels = 127;

int level_product(const std::vector<std::int8_t>& a, const std::vector<std::int8_t>& b) {
    int sum = 0;
    for (std::size_t i = 0; i < a.size(); ++i) sum += a[i] * b[i];
    return sum;
}

/// How well two readings of some bits agree. Each product is of their means for one bit, taken as ±1.
struct Agreement {
    explicit Agreement(std::span<const float> products) {
        // Between readings of one word, each product's mean is that of its square.
        double sum = 0;
        double expected = 1e-9;
        double spread = 1;
        for (const double product : products) {
            sum += product;
            expected += product * product;
            spread += product * product * (1 - product * product);
        }
        ratio = sum / expected;
        variance = spread / (expected * expected);
    }

    double ratio;  ///< 1 for one word, and 0 for two at random.
    double variance;
};

/// 1, give or take, if the two are readings of one word; nothing if they are clearly not. The parity is what differs
/// between similar words, and measuring it beside the information cancels any error in the SNR.
std::optional<double> likeness(std::span<const float> products, std::size_t information_bits) {
    const Agreement all(products);
    const Agreement information(products.first(information_bits));
    const Agreement parity(products.subspan(information_bits));
    const double deviation = std::sqrt(all.variance);
    const double shortfall = information.ratio - parity.ratio;
    const bool related = all.ratio > 3.5 * deviation && all.ratio > 0.8 - 3 * deviation;
    if (!related || shortfall > 4 * std::sqrt(information.variance + parity.variance)) return std::nullopt;
    return 1 - shortfall;
}

/// Blocks that differ in one letter look alike too, and their sum decodes to one of them. So the newer block is decoded
/// again by itself, with the word only as a hint for its information bits. If it is another word, a tenth of its parity
/// differs, and overrules the hint.
bool was_sent(const fec::Bits& word, fec::SoftBits soft, std::size_t index, BlockDecoder& decoder) {
    constexpr float hint_nats = 2;
    constexpr double least_nats_per_parity_bit = 0.07;
    const std::size_t k = decoder.code().k();
    const double parity_evidence = fec::evidence(std::span(soft).subspan(k), std::span(word).subspan(k));
    if (parity_evidence < least_nats_per_parity_bit * static_cast<double>(soft.size() - k)) return false;
    for (std::size_t i = 0; i < k; ++i) soft[i] += word[i] != 0 ? -hint_nats : hint_nats;
    Block alone;
    decoder.decode(alone, soft, index);
    return alone.word == word;
}

}  // namespace

const RepeatChanges& BlockMemory::changes(const BlockDecoder& decoder) {
    if (!changes_ || changes_for_ != std::pair(decoder.format(), decoder.conventions())) {
        changes_for_ = {decoder.format(), decoder.conventions()};
        changes_.emplace(decoder);
    }
    return *changes_;
}

/// The likest first.
std::vector<BlockMemory::Match> BlockMemory::matches(const Entry& fresh, const BlockDecoder& decoder) {
    const std::size_t n = fresh.means.size();
    const double fresh_power = level_product(fresh.means, fresh.means);
    std::vector<Match> found;
    std::vector<float> products(n);
    for (const Entry& entry : entries_) {
        if (entry.format != fresh.format || std::abs(entry.position - fresh.position) < frame_samples / 2.0) continue;
        if (level_product(fresh.means, entry.means) < 0.1 * fresh_power) continue;

        for (std::size_t i = 0; i < n; ++i) {
            products[i] = static_cast<float>(fresh.means[i] * entry.means[i]) / (mean_levels * mean_levels);
        }
        const RepeatChanges::Change change = changes(decoder).likeliest(products);
        for (std::size_t i = 0; i < n; ++i) products[i] *= change.flips(i) ? -1 : 1;
        if (const auto alike = likeness(products, decoder.code().k())) found.push_back({&entry, change, *alike});
    }
    std::stable_sort(found.begin(), found.end(),
                     [](const Match& a, const Match& b) { return a.likeness > b.likeness; });
    found.resize(std::min(found.size(), most_copies - 1));
    return found;
}

void BlockMemory::repair(Block& block, std::size_t index, double position, BlockDecoder& decoder) {
    if (block.information < least_information) return;
    Entry fresh{decoder.format(), position};
    for (const float soft : block.soft) {
        fresh.soft.push_back(
            static_cast<std::int8_t>(std::lround(std::clamp(soft * soft_levels_per_nat, -127.0F, 127.0F))));
        fresh.means.push_back(static_cast<std::int8_t>(std::lround(mean_levels * std::tanh(soft / 2))));
    }

    fec::SoftBits sum = block.soft;
    for (const Match& match : matches(fresh, decoder)) {
        for (std::size_t i = 0; i < sum.size(); ++i) {
            const float soft = static_cast<float>(match.entry->soft[i]) / soft_levels_per_nat;
            sum[i] += match.change.flips(i) ? -soft : soft;
        }
        if (fec::information(sum) < decoder.code_rate()) continue;
        Block trial;
        decoder.decode(trial, sum, index);
        if (!trial.has_payload() || !was_sent(trial.word, block.soft, index, decoder)) continue;
        block.outcome = Block::Outcome::combined;
        block.word = std::move(trial.word);
        block.payload = std::move(trial.payload);
        break;
    }

    // Even a repaired block is kept: the next repeat may need it.
    bits_kept_ += fresh.soft.size();
    entries_.push_back(std::move(fresh));
    while (bits_kept_ > most_bits_kept || entries_.size() > most_blocks_kept) {
        bits_kept_ -= entries_.front().soft.size();
        entries_.pop_front();
    }
}

}  // namespace navwatch::navdat
