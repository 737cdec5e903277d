#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <vector>

#include "core/navtex/transcript.hpp"

namespace navwatch::navtex {

/// Remembers the soft evidence of recent messages, so that a repeat is read from all its broadcasts together.
/// An identifier alone proves nothing, since stations reuse and share them: the texts must agree from end to end.
class Repeats {
public:
    /// Mends the transcript from an earlier broadcast of the same message, if there was one, and remembers it.
    void combine(Transcript& transcript);

private:
    struct Remembered {
        std::string id_as_read;
        std::vector<std::array<std::uint8_t, symbol::count>> costs;  ///< Negative log-likelihoods.
        bool has_nnnn = false;
        int copies = 1;
        double end_s = 0;
    };

    void remember(const Transcript& transcript);

    std::deque<Remembered> memory_;  ///< Newest first.
};

}  // namespace navwatch::navtex
