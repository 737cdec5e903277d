#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "core/geo/plain_text.hpp"
#include "core/geo/shape.hpp"
#include "core/geo/vocabulary.hpp"

namespace navwatch::geo {

/// What stands between two positions of one list.
struct Link {
    static constexpr int letter_a = 101;

    int label = 0;  ///< "2." is 2 and "(B)" is letter_a + 1; 0 if there is none.
    bool full_stop = false;
    bool conjunction = false;
    bool to = false;

    [[nodiscard]] bool opens_list() const { return label == 1 || label == letter_a; }
};

/// What the words before a list say that it is.
struct Cue {
    std::optional<Shape::Kind> kind;
    double radius_nm = 0;
    bool centred = false;  ///< A radius may follow.
    bool plural = false;   ///< "AREAS"
    bool damaged = false;  ///< The list may have begun with a position that cannot be read.
};

struct Radius {
    double nm = 0;
    bool adjoins = false;  ///< It follows the position at once, rather than in a later sentence.
};

/// The text between two positions, or before the first or after the last.
class Passage {
public:
    explicit Passage(std::string_view plain);

    /// Nothing if the positions on either side are not of one list.
    [[nodiscard]] std::optional<Link> as_link() const;

    /// Whether the lists on either side may be one, with a corner or a side between them that cannot be read.
    [[nodiscard]] bool interrupts_list() const;

    // As the text before a list.
    [[nodiscard]] Cue cue() const;
    [[nodiscard]] Link last_link() const;

    // As the text after a list.
    [[nodiscard]] bool opens_with_debris() const;
    [[nodiscard]] bool opens_with_coast() const;
    /// Takes out the radius that belongs to the list before. `list_follows`: the passage does not end the text.
    std::optional<Radius> take_radius(bool list_follows);

private:
    struct Phrase {
        std::size_t begin = 0;
        std::size_t end = 0;
        double nm = 0;
        bool says_radius = false;
    };

    [[nodiscard]] Sense sense(std::size_t i) const { return i < senses_.size() ? senses_[i] : Sense::none; }
    [[nodiscard]] bool is_full_stop(std::size_t i) const;
    [[nodiscard]] bool is_debris(std::size_t i) const;
    [[nodiscard]] bool is_filler(std::size_t i) const;
    [[nodiscard]] std::size_t filler_end() const;
    [[nodiscard]] std::size_t filler_begin() const;
    [[nodiscard]] std::size_t last_sentence() const;
    [[nodiscard]] Link link_from(std::size_t begin) const;
    [[nodiscard]] std::optional<Phrase> radius_at(std::size_t i) const;
    [[nodiscard]] bool leads_to_next_list(const Phrase& phrase) const;
    void drop_remarks();

    std::vector<Token> tokens_;
    std::vector<Sense> senses_;
};

}  // namespace navwatch::geo
