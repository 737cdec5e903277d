#include "core/geo/passage.hpp"

#include "core/geo/distance.hpp"
#include "core/recording/text.hpp"

namespace navwatch::geo {
namespace {

using Kind = Token::Kind;

constexpr std::size_t longest_lead = 60;  // Tokens. Words further from a list say nothing about it.

bool has_any(std::string_view text, std::string_view characters) {
    return text.find_first_of(characters) != std::string_view::npos;
}

/// A lost figure shift turns 013-49.8E into PQEAROMIE.
bool is_figures_as_letters(std::string_view word) {
    const std::size_t dash = word.find_first_not_of("QWERTYUIOP");
    return (dash == 2 || dash == 3) && word.size() >= dash + 4 && word[dash] == 'A' &&
           word.find_first_not_of("QWERTYUIOPAMNS") == std::string_view::npos;
}

bool may_hide_position(std::string_view doubtful) {
    return has_any(doubtful, "0123456789") || std::count(doubtful.begin(), doubtful.end(), doubt_mark) >= 5;
}

/// Reads a sentence word by word. A later word mostly overrules an earlier one.
class KindReader {
public:
    void read(Sense sense) {
        if (sense == Sense::area || sense == Sense::areas) {
            kind_ = Shape::Kind::area;
        } else if (sense == Sense::boundary) {
            kind_ = Shape::Kind::area;
            bounded_ = true;
        } else if (sense == Sense::track || (sense == Sense::coast && bounded_)) {
            kind_ = Shape::Kind::line;
            bounded_ = false;
        } else if ((sense == Sense::line && !bounded_) || (sense == Sense::laid && kind_ != Shape::Kind::area)) {
            kind_ = Shape::Kind::line;
        } else if ((sense == Sense::object && !bounded_) || sense == Sense::moved) {
            kind_ = Shape::Kind::point;
        }
    }

    [[nodiscard]] std::optional<Shape::Kind> kind() const { return kind_; }

private:
    std::optional<Shape::Kind> kind_;
    bool bounded_ = false;
};

}  // namespace

Passage::Passage(std::string_view plain) : tokens_(tokenise(plain)) {
    drop_remarks();
    for (const Token& token : tokens_) senses_.push_back(sense_of(token.text));
    for (std::size_t i = 0; i + 1 < tokens_.size(); ++i) {
        if (tokens_[i].is({"BOUND"}) && !tokens_[i + 1].is({"BY", ":"}))
            senses_[i] = Sense::none;  // "NORTH BOUND LANE"
    }
}

/// "(CAPE WRATH)" may stand after any corner.
void Passage::drop_remarks() {
    if (tokens_.empty() || !tokens_.front().is({"("})) return;
    std::size_t end = 1;
    while (end < tokens_.size() && tokens_[end].kind == Kind::word && sense_of(tokens_[end].text) != Sense::radius)
        ++end;
    if (end == tokens_.size() || !tokens_[end].is({")"}) || tokens_[1].text.size() < 2) return;
    tokens_.erase(tokens_.begin(), tokens_.begin() + static_cast<std::ptrdiff_t>(end) + 1);
}

bool Passage::is_full_stop(std::size_t i) const {
    if (!tokens_[i].is({".", "!"})) return false;
    if (i == 0) return true;
    const Token& before = tokens_[i - 1];
    const bool label = before.text.size() == 1 || (before.kind == Kind::number && before.text.size() == 2);
    const bool apart =
        i == 1 || before.blank_before == '\n' || before.kind == Kind::word || tokens_[i - 2].kind == Kind::mark;
    return !(label && apart && before.kind != Kind::mark) && sense(i - 1) != Sense::position;
}

/// What is left of a position that cannot be read.
bool Passage::is_debris(std::size_t i) const {
    const std::string_view text = tokens_[i].text;
    if (tokens_[i].kind == Kind::mark) return false;
    if (tokens_[i].kind == Kind::word) return is_figures_as_letters(text);
    if (tokens_[i].kind == Kind::doubtful) {
        const auto telling = [](char c) { return recording::is_letter(c) && !has_any("NSEW", {&c, 1}); };
        return std::count_if(text.begin(), text.end(), telling) < 3 || may_hide_position(text);
    }
    const Token next = i + 1 < tokens_.size() ? tokens_[i + 1] : Token{};
    const bool dashed = has_any(text, "-");
    return next.is({"N", "S", "E", "W", "^"}) || (dashed && has_any(text, ".,")) ||
           (dashed && next.kind == Kind::word && next.blank_before == 0);
}

bool Passage::is_filler(std::size_t i) const {
    const Token& token = tokens_[i];
    if (is_debris(i)) return false;
    if (token.kind == Kind::mark) return has_any(token.text, ".,;:-/()[]=>'");
    if (token.kind == Kind::number) return token.text.size() <= 2;
    const Sense said = sense(i);
    return token.text.size() == 1 || said == Sense::conjunction || said == Sense::to || said == Sense::position ||
           token.is({"THENCE", "THEN", "BACK"});
}

std::size_t Passage::filler_end() const {
    std::size_t end = 0;
    while (end < tokens_.size() && is_filler(end)) ++end;
    return end;
}

std::size_t Passage::filler_begin() const {
    std::size_t begin = tokens_.size();
    while (begin > 0 && is_filler(begin - 1)) --begin;
    return begin;
}

/// Where the last sentence that says anything begins.
std::size_t Passage::last_sentence() const {
    const std::size_t words_end = filler_begin();
    std::size_t begin = words_end;
    while (begin > 0 && words_end - begin < longest_lead && !is_full_stop(begin - 1)) --begin;
    return begin;
}

Link Passage::link_from(std::size_t begin) const {
    Link link;
    for (std::size_t i = begin; i < tokens_.size(); ++i) {
        const Token& token = tokens_[i];
        link.full_stop = link.full_stop || is_full_stop(i);
        link.conjunction = link.conjunction || sense(i) == Sense::conjunction;
        link.to = link.to || sense(i) == Sense::to;
        const bool set_off = token.blank_before == '\n' || (i > 0 && sense(i - 1) == Sense::position) ||
                             (i + 1 < tokens_.size() && tokens_[i + 1].is({".", ")", ":", "-", "/", "="}));
        if (set_off && token.kind == Kind::number) link.label = whole_number(token.text);
        if (set_off && token.kind == Kind::word && token.text.size() == 1)
            link.label = Link::letter_a + token.text[0] - 'A';
    }
    return link;
}

std::optional<Link> Passage::as_link() const {
    return filler_end() == tokens_.size() ? std::optional(link_from(0)) : std::nullopt;
}

Link Passage::last_link() const {
    return link_from(filler_begin());
}

bool Passage::interrupts_list() const {
    const std::size_t begin = filler_end();
    const std::size_t end = filler_begin();
    if (begin >= end || last_sentence() > begin) return false;
    for (std::size_t i = 0; i <= begin; ++i) {
        if (is_full_stop(i)) return false;
        if (sense(i) == Sense::onward || (sense(i) == Sense::track && i == 0)) return true;
    }
    // A few words that neither head a new list nor say where something is may be a corner received as nonsense.
    const auto known = [](Sense said) { return said != Sense::none; };
    const auto words = senses_.begin() + static_cast<std::ptrdiff_t>(begin);
    return end - begin <= 6 && std::none_of(words, words + static_cast<std::ptrdiff_t>(end - begin), known) &&
           !tokens_.back().is({":"}) && !last_link().opens_list();
}

bool Passage::opens_with_debris() const {
    const std::size_t begin = filler_end();
    for (std::size_t i = begin; i < tokens_.size() && (i == begin || tokens_[i].blank_before == 0); ++i) {
        if (is_debris(i)) return true;
    }
    return false;
}

/// "AND THE COAST", "THENCE ALONG THE SHORELINE"
bool Passage::opens_with_coast() const {
    bool goes_on = false;
    for (std::size_t i = 0; i < tokens_.size() && i < 7 && !is_full_stop(i); ++i) {
        if (sense(i) == Sense::coast) return goes_on;
        goes_on = goes_on || sense(i) == Sense::conjunction || sense(i) == Sense::onward || sense(i) == Sense::to;
    }
    return false;
}

/// "WITHIN 2 NM", "RADIUS OF 500 METRES", "3 MILE RADIUS"
std::optional<Passage::Phrase> Passage::radius_at(std::size_t i) const {
    const bool opened = sense(i) == Sense::within || sense(i) == Sense::radius;
    std::size_t amount = opened ? i + 1 : i;
    while (opened && amount < std::min(i + 4, tokens_.size()) &&
           (sense(amount) == Sense::of || tokens_[amount].is({":", "=", "(", "A", "IS"}))) {
        ++amount;
    }
    const auto distance = read_distance(std::span(tokens_).subspan(amount));
    if (!distance) return std::nullopt;
    const std::size_t end = amount + distance->tokens;
    const bool closed = sense(end) == Sense::radius;
    // What stands just before the amount may be its first figures.
    const bool cut =
        amount > 0 && (tokens_[amount - 1].kind == Kind::doubtful || number_named(tokens_[amount - 1].text) ||
                       (tokens_[amount - 1].is({".", ","}) && tokens_[amount].blank_before == 0));
    if (cut || (!opened && !closed)) return std::nullopt;
    return Phrase{i, closed ? end + 1 : end, distance->nm, closed || sense(i) == Sense::radius};
}

bool Passage::leads_to_next_list(const Phrase& phrase) const {
    const std::size_t words_end = std::max(filler_begin(), phrase.end);
    if (phrase.end < last_sentence() || words_end - phrase.end > 10) return false;
    std::size_t next = phrase.end;
    while (next < words_end && (is_filler(next) || tokens_[next].is({"WITH", "THE"}))) ++next;
    return next == words_end || sense(next) == Sense::of || sense(next) == Sense::centre || sense(next) == Sense::at;
}

Cue Passage::cue() const {
    Cue cue;
    KindReader reader;
    const std::size_t words_end = filler_begin();
    for (std::size_t i = last_sentence(); i < words_end; ++i) {
        const Sense said = sense(i);
        if (const auto phrase = radius_at(i); phrase && leads_to_next_list(*phrase)) {
            cue.radius_nm = phrase->nm;
            reader = {};
            i = phrase->end - 1;
            continue;
        }
        reader.read(said);
        cue.centred = cue.centred || said == Sense::centre;
        cue.plural = cue.plural || said == Sense::areas;
        const bool opens_line = said == Sense::line && reader.kind() == Shape::Kind::line;
        if (opens_line || said == Sense::boundary || said == Sense::area || said == Sense::areas) cue.damaged = false;
        const bool hides = tokens_[i].kind != Kind::doubtful || may_hide_position(tokens_[i].text);
        if (is_debris(i) && (hides || i + 1 == words_end)) cue.damaged = true;
    }
    cue.kind = reader.kind();
    if (cue.kind == Shape::Kind::line && sense(words_end - 1) == Sense::at) cue.kind.reset();  // "CABLE EXPOSED AT"
    const bool round = cue.kind != Shape::Kind::line && cue.kind != Shape::Kind::area;
    if (cue.radius_nm > 0 && round) cue.kind = Shape::Kind::circle;
    return cue;
}

std::optional<Radius> Passage::take_radius(bool list_follows) {
    std::vector<Phrase> phrases;
    for (std::size_t i = 0; i < std::min(tokens_.size(), longest_lead); ++i) {
        if (is_debris(i) && (tokens_[i].kind != Kind::doubtful || may_hide_position(tokens_[i].text))) break;
        const auto phrase = radius_at(i);
        if (!phrase) continue;
        const bool has_object = sense(phrase->end) == Sense::of || sense(phrase->end) == Sense::centre;
        if (phrase->says_radius && !(list_follows && has_object && leads_to_next_list(*phrase)))
            phrases.push_back(*phrase);
        i = phrase->end - 1;
    }
    if (phrases.empty()) return std::nullopt;

    const Phrase first = phrases.front();
    bool adjoins = true;
    for (std::size_t i = 0; i < first.begin; ++i) {
        adjoins =
            adjoins && (is_filler(i) || tokens_[i].is({"WITH", "WITHIN", "HAVING", "MIT", "CON"})) && !is_full_stop(i);
    }
    if (!adjoins && (phrases.size() > 1 || list_follows)) return std::nullopt;
    tokens_.erase(tokens_.begin(), tokens_.begin() + static_cast<std::ptrdiff_t>(first.end));
    senses_.erase(senses_.begin(), senses_.begin() + static_cast<std::ptrdiff_t>(first.end));
    return Radius{first.nm, adjoins};
}

}  // namespace navwatch::geo
