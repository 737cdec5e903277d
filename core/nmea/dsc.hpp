#pragma once

#include "core/message/dsc.hpp"
#include "core/nmea/sentence.hpp"

namespace navwatch::nmea {

enum class DscDialect {
    standard,
    /// Signal K takes any call of the distress category for its sender's own alert, and so a coast station's
    /// acknowledgement for a man overboard. It is sent a relay as the casualty's alert, and no other such call.
    signal_k,
};

/// A DSC sentence, and a DSE if the call has a sound expansion. Nothing for a call that failed its check: the sentence
/// has no way to say that it is doubtful.
Lines dsc_sentences(const DscContent& call, DscDialect dialect = DscDialect::standard);

}  // namespace navwatch::nmea
