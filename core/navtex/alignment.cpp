#include "core/navtex/alignment.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace navwatch::navtex {
namespace {

/// Over ten seconds of phasing.
constexpr std::size_t widest_slip = 80;
constexpr std::size_t band_width = 2 * widest_slip + 1;
constexpr float unreachable = -std::numeric_limits<float>::infinity();
constexpr float least_chance = 1e-6F;

enum class Move : std::uint8_t { both, later_only, earlier_only };

float agreement_of(const Chances& a, const Chances& b) {
    return std::log(symbol::count * std::inner_product(a.begin(), a.end(), b.begin(), 0.0F) + least_chance);
}

/// The log-likelihood of each symbol being no part of the text: an idle signal, or a spare shift to letters.
std::vector<float> skip_scores(std::span<const Chances> symbols) {
    constexpr float reluctance = 0.05F;
    std::vector<float> scores;
    for (const Chances& chances : symbols) {
        const float spare = std::accumulate(chances.begin() + symbol::alpha, chances.end(), chances[symbol::letters]);
        scores.push_back(std::min(std::log(symbol::count / 4.0F * spare + least_chance), -2 * spare) - reluctance);
    }
    return scores;
}

/// Dynamic programming in a band. Cell (i, j) has used i symbols of the later broadcast and j of the earlier.
class Aligner {
public:
    Aligner(const Hearing& earlier, const Hearing& later)
        : earlier_(earlier),
          later_(later),
          earlier_skips_(skip_scores(earlier.symbols)),
          later_skips_(skip_scores(later.symbols)),
          moves_((later.symbols.size() + 1) * band_width) {
        std::vector<float> above(band_width + 1, unreachable);
        for (std::size_t i = 0; i <= later.symbols.size(); ++i) above = fill_row(i, above);
    }

    [[nodiscard]] std::vector<Match> trace() const {
        std::vector<Match> matches;
        for (auto [i, j] = best_end_; i + j > 0;) {
            switch (moves_[i * band_width + column(i, j)]) {
                case Move::both:
                    --i;
                    --j;
                    matches.push_back({i, j, agreement_of(later_.symbols[i], earlier_.symbols[j])});
                    break;
                case Move::later_only:
                    --i;
                    matches.push_back({i, std::nullopt, later_skips_[i]});
                    break;
                case Move::earlier_only:
                    --j;
                    matches.push_back({std::min(i, later_.symbols.size() - 1), std::nullopt, earlier_skips_[j]});
            }
        }
        std::reverse(matches.begin(), matches.end());
        return matches;
    }

private:
    static std::size_t column(std::size_t i, std::size_t j) { return j + widest_slip - i; }

    std::vector<float> fill_row(std::size_t i, const std::vector<float>& above) {
        std::vector<float> row(band_width + 1, unreachable);
        const std::size_t last = std::min(i + widest_slip, earlier_.symbols.size());
        for (std::size_t j = i - std::min(i, widest_slip); j <= last; ++j) {
            const std::size_t at = column(i, j);
            const auto offer = [&](Move move, float score) {
                if (score <= row[at]) return;
                row[at] = score;
                moves_[i * band_width + at] = move;
            };
            if (i + j == 0) row[at] = 0;
            if (i > 0 && j > 0)
                offer(Move::both, above[at] + agreement_of(later_.symbols[i - 1], earlier_.symbols[j - 1]));
            if (i > 0) offer(Move::later_only, above[at + 1] + later_skips_[i - 1]);
            if (j > 0 && at > 0) offer(Move::earlier_only, row[at - 1] + earlier_skips_[j - 1]);
            if (may_end_at(i, j) && row[at] > best_score_) {
                best_score_ = row[at];
                best_end_ = {i, j};
            }
        }
        return row;
    }

    /// One may go on beyond the other only if that was cut short.
    [[nodiscard]] bool may_end_at(std::size_t i, std::size_t j) const {
        const bool later_is_spent = i == later_.symbols.size();
        const bool earlier_is_spent = j == earlier_.symbols.size();
        return (later_is_spent && (earlier_is_spent || !later_.reaches_end)) ||
               (earlier_is_spent && !earlier_.reaches_end);
    }

    Hearing earlier_;
    Hearing later_;
    std::vector<float> earlier_skips_;
    std::vector<float> later_skips_;
    std::vector<Move> moves_;
    float best_score_ = unreachable;
    std::pair<std::size_t, std::size_t> best_end_;
};

}  // namespace

std::vector<Match> align(const Hearing& earlier, const Hearing& later) {
    if (earlier.symbols.empty() || later.symbols.empty()) return {};
    return Aligner(earlier, later).trace();
}

}  // namespace navwatch::navtex
