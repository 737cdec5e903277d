#pragma once

#include <optional>

#include "core/nmea/sentence.hpp"
#include "core/watch/navtex_mask.hpp"

namespace navwatch::nmea {

/// A request for the stored messages of one frequency.
struct StoredRequest {
    double frequency_hz = 0;
    watch::NavtexMask mask;

    /// Unlike a mask for reception, this picks just the letters asked for.
    [[nodiscard]] bool wants(std::string_view id) const;
};

/// What a NAVTEX receiver does about a sentence.
struct NrmAnswer {
    Lines reply;
    std::optional<watch::NavtexMasks> masks;  ///< The new ones, if a command changed them.
    std::optional<StoredRequest> request;
};

/// An NRM command, or a query for NRM. Another receiver's report is neither.
bool is_nrm_request(const Sentence& sentence);

/// The subjects that may not be rejected stay in every mask, and the reply shows it. A bad field is answered by NAK.
NrmAnswer answer_nrm(const Sentence& sentence, watch::NavtexMasks masks);

}  // namespace navwatch::nmea
