#pragma once

#include "core/dsc/frame.hpp"

namespace navwatch::dsc {

struct Verdict {
    Symbols symbols;  ///< dsc_lost for each that is in doubt, and last if the end was not heard.
    bool ecc_ok = false;
};

/// Decides the symbols, and whether to vouch for them.
///
/// A check character of seven bits passes one damaged sequence in 128, and none at all can be caught by it once it
/// has been used to mend one. So a match is not enough. The sequence is weighed against every other that would match
/// too, and against the sender's check being wrong; `ecc_ok` means that all of those together are very unlikely. The
/// check can thus settle a near tie between two symbols, but never fills in a lost one or overrules a clear one.
Verdict judge(const SoftSequence& sequence);

}  // namespace navwatch::dsc
