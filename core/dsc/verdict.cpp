#include "core/dsc/verdict.hpp"

#include <algorithm>

#include "core/message/dsc.hpp"

namespace navwatch::dsc {
namespace {

constexpr double greatest_risk = 3e-4;        // That a sequence marked ecc_ok is not the one sent.
constexpr double wrong_check_chance = 0.015;  // That a sender's check character is wrong: a pessimist's guess.
constexpr double negligible_chance = 1e-9;

struct Match {
    Symbols symbols;    ///< The likeliest sequence whose check holds, with its check character.
    double chance = 0;  ///< Its own,
    double all = 0;     ///< and that of every sequence whose check holds.
};

/// Walks the trellis whose state is the check character so far.
Match best_match(const std::vector<Likelihoods>& sequence) {
    Likelihoods best{1};
    Likelihoods all{1};
    std::vector<std::array<std::uint8_t, symbol_count>> choices(sequence.size());
    for (std::size_t i = 0; i < sequence.size(); ++i) {
        Likelihoods next_best{};
        Likelihoods next_all{};
        for (int symbol = 0; symbol < symbol_count; ++symbol) {
            const double chance = sequence[i][symbol];
            for (int state = 0; chance > negligible_chance && state < symbol_count; ++state) {
                next_all[state] += all[state ^ symbol] * chance;
                if (best[state ^ symbol] * chance <= next_best[state]) continue;
                next_best[state] = best[state ^ symbol] * chance;
                choices[i][state] = static_cast<std::uint8_t>(symbol);
            }
        }
        best = next_best;
        all = next_all;
    }
    Match match{.symbols = Symbols(sequence.size()), .chance = best[0], .all = all[0]};
    int state = 0;
    for (std::size_t i = sequence.size(); i-- > 0; state ^= match.symbols[i]) match.symbols[i] = choices[i][state];
    return match;
}

}  // namespace

Verdict judge(const SoftSequence& sequence) {
    if (sequence.check) {
        std::vector<Likelihoods> checked = sequence.symbols;
        checked.push_back(*sequence.check);
        Match match = best_match(checked);
        const double sent_wrong = wrong_check_chance * (1 - match.all) / (symbol_count - 1);
        if (match.chance > (1 - greatest_risk) * (match.all + sent_wrong)) {
            match.symbols.pop_back();
            return {std::move(match.symbols), true};
        }
    }
    Verdict verdict;
    for (const Likelihoods& chances : sequence.symbols) {
        const int symbol = likeliest(chances);
        verdict.symbols.push_back(chances[symbol] >= sure_symbol ? symbol : dsc_lost);
    }
    if (!sequence.check) verdict.symbols.push_back(dsc_lost);
    return verdict;
}

}  // namespace navwatch::dsc
