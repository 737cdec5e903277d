#include "core/navtex/speller.hpp"

#include <algorithm>
#include <numeric>
#include <span>

namespace navwatch::navtex {
namespace {

constexpr std::size_t hindsight = 32;
/// An NNNN that is not beyond doubt waits for this many characters more.
constexpr std::size_t ending_hindsight = 4;

// How likely a character must be to be shown.
constexpr float sure_of_print = 0.8F;
constexpr float sure_of_blank = 0.6F;
/// A wrong letter is seen for what it is, but a digit that is wrong, spare or missing misleads.
constexpr float most_digit_risk = 0.1F;
/// However well a character would fit its place, the signal itself must give it this much.
constexpr float least_support = 0.08F;
constexpr float negligible_chance = 1e-5F;

/// A symbol that the signal all but rules out is ruled out, so that no run of odd text can outvote a clear shift.
double fit_of(const Reading& reading, const Grammar::Key& key) {
    const float likelihood = reading.likelihoods[key.symbol];
    return likelihood > 1e-6F ? key.share * likelihood : 0;
}

void normalise(Grammar::Belief& belief) {
    constexpr double negligible = 1e-150;  // Its square is still a normal number.
    const double scale = 1 / std::accumulate(belief.begin(), belief.end(), 0.0);
    for (double& value : belief) value = value * scale > negligible ? value * scale : 0;
}

struct Candidate {
    char32_t character;
    float chance;
    float likelihood;
};

bool is_safe_to_show(const Candidate& best, std::span<const Candidate> candidates, const Likelihoods& likelihoods) {
    const float support = best.likelihood / std::accumulate(likelihoods.begin(), likelihoods.end(), 0.0F);
    if (best.character != 0 && support < least_support) return false;
    float digit_risk = 0;
    for (const Candidate& other : candidates) {
        if (other.character == best.character) continue;
        if (is_digit(best.character) || is_digit(other.character)) digit_risk += other.chance;
    }
    return digit_risk < most_digit_risk && best.chance > (best.character > U' ' ? sure_of_print : sure_of_blank);
}

/// `group_weights` times a key's fit is the chance of that key.
Glyph choose(const Reading& reading, std::span<const double> group_weights, std::span<const double> group_fits) {
    const double total = std::inner_product(group_weights.begin(), group_weights.end(), group_fits.begin(), 0.0);
    std::vector<Candidate> candidates{{0, 0, 0}};
    for (std::size_t group = 0; group < group_weights.size(); ++group) {
        if (group_weights[group] * group_fits[group] < negligible_chance * total) continue;
        for (const Grammar::Key& key : grammar().groups[group]) {
            const auto chance = static_cast<float>(group_weights[group] * fit_of(reading, key) / total);
            if (chance < negligible_chance) continue;
            const auto same = std::find_if(candidates.begin(), candidates.end(),
                                           [&](const Candidate& other) { return other.character == key.character; });
            if (same == candidates.end()) {
                candidates.push_back({key.character, chance, reading.likelihoods[key.symbol]});
            } else {
                same->chance += chance;
            }
        }
    }
    const Candidate best =
        *std::max_element(candidates.begin(), candidates.end(),
                          [](const Candidate& a, const Candidate& b) { return a.chance < b.chance; });
    if (!is_safe_to_show(best, candidates, reading.likelihoods)) {
        return {.reading = reading, .character = doubtful, .error = 1};
    }
    return {.reading = reading, .character = best.character, .error = std::max(1 - best.chance, 0.0F)};
}

Landmark landmark_of(Grammar::Belief belief, const Grammar::Belief& given_later) {
    for (std::size_t state = 0; state < belief.size(); ++state) belief[state] *= given_later[state];
    normalise(belief);
    if (belief[grammar().after_zczc] > 0.5F) return Landmark::zczc;
    return belief[grammar().after_nnnn] > 0.5F ? Landmark::nnnn : Landmark::none;
}

}  // namespace

Speller::Speller() : belief_(grammar().at_first) {}

void Speller::push(const Reading& reading, std::vector<Glyph>& glyphs) {
    Step step{.reading = reading, .before = belief_};
    step.group_fits.reserve(grammar().groups.size());
    for (const auto& group : grammar().groups) {
        double fit = 0;
        for (const Grammar::Key& key : group) fit += fit_of(reading, key);
        step.group_fits.push_back(fit);
    }
    belief_ = {};
    for (const Grammar::Edge& edge : grammar().edges) {
        belief_[edge.to] += step.before[edge.from] * edge.chance * step.group_fits[edge.group];
    }
    normalise(belief_);
    steps_.push_back(std::move(step));

    const std::size_t ended = grammar().after_nnnn;
    if (belief_[ended] > 0.995F) {
        flush(glyphs);
    } else if (steps_.size() > ending_hindsight && steps_[steps_.size() - ending_hindsight].before[ended] > 0.2F) {
        settle(steps_.size() - ending_hindsight, glyphs);
    } else if (steps_.size() == 2 * hindsight) {
        settle(hindsight, glyphs);
    }
}

void Speller::flush(std::vector<Glyph>& glyphs) {
    settle(steps_.size(), glyphs);
}

std::vector<Reading> Speller::retract(double from_s) {
    std::vector<Reading> readings;
    for (; !steps_.empty() && steps_.back().reading.start_s >= from_s; steps_.pop_back()) {
        readings.insert(readings.begin(), steps_.back().reading);
        belief_ = steps_.back().before;
    }
    return readings;
}

std::vector<Glyph> Speller::preview() const {
    return spell(steps_.size());
}

void Speller::settle(std::size_t count, std::vector<Glyph>& glyphs) {
    const std::vector<Glyph> settled = spell(count);
    glyphs.insert(glyphs.end(), settled.begin(), settled.end());
    steps_.erase(steps_.begin(), steps_.begin() + static_cast<std::ptrdiff_t>(count));
}

/// The backward half of the forward-backward algorithm, for the oldest `count` steps.
std::vector<Glyph> Speller::spell(std::size_t count) const {
    std::vector<Glyph> glyphs(count);
    std::vector<double> group_weights;
    Grammar::Belief later;
    later.fill(1);
    for (std::size_t i = steps_.size(); i-- > 0;) {
        const Step& step = steps_[i];
        Grammar::Belief from_here{};
        group_weights.assign(step.group_fits.size(), 0);
        for (const Grammar::Edge& edge : grammar().edges) {
            const double onward = edge.chance * later[edge.to];
            from_here[edge.from] += onward * step.group_fits[edge.group];
            group_weights[edge.group] += onward * step.before[edge.from];
        }
        if (i < count) {
            glyphs[i] = choose(step.reading, group_weights, step.group_fits);
            glyphs[i].landmark = landmark_of(i + 1 < steps_.size() ? steps_[i + 1].before : belief_, later);
        }
        normalise(from_here);
        later = from_here;
    }
    return glyphs;
}

}  // namespace navwatch::navtex
