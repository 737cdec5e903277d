#pragma once

#include <vector>

#include "core/navtex/grammar.hpp"
#include "core/navtex/reading.hpp"

namespace navwatch::navtex {

inline constexpr char32_t doubtful = U'*';

/// The last character of ZCZC or of NNNN.
enum class Landmark { none, zczc, nnnn };
inline constexpr std::size_t landmark_length = 4;

/// A reading, and what it is taken to be.
struct Glyph {
    Reading reading;
    char32_t character = 0;  ///< 0 prints nothing.
    float error = 0;         ///< The chance that this is not what was sent.
    Landmark landmark = Landmark::none;
};

/// Decides characters and shifts together, each in the light of what came before it and after it.
class Speller {
public:
    Speller();

    /// Appends the glyphs that are now settled: some seconds late, but at once up to an NNNN.
    void push(const Reading& reading, std::vector<Glyph>& glyphs);
    void flush(std::vector<Glyph>& glyphs);

    /// Takes back the readings from this time on, as far as they are not settled, and returns them.
    std::vector<Reading> retract(double from_s);

    /// What is not settled yet, as it looks now.
    [[nodiscard]] std::vector<Glyph> preview() const;

private:
    struct Step {
        Reading reading;
        Grammar::Belief before;          ///< Given all earlier readings.
        std::vector<double> group_fits;  ///< The likelihood of each group of keys.
    };

    [[nodiscard]] std::vector<Glyph> spell(std::size_t count) const;
    void settle(std::size_t count, std::vector<Glyph>& glyphs);

    std::vector<Step> steps_;
    Grammar::Belief belief_;
};

}  // namespace navwatch::navtex
