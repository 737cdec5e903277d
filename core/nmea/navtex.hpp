#pragma once

#include <optional>
#include <string>

#include "core/message/message.hpp"
#include "core/nmea/sentence.hpp"

// Received text for the ship's systems: as NRX sentences, and as a teleprinter would print it.
namespace navwatch::nmea {

/// What a series of NRX sentences carries. What is not known is left empty there.
struct NrxMessage {
    std::optional<std::string> id;
    double frequency_hz = 0;
    std::optional<double> unix_s;
    std::string body;  ///< In ISO 8859-1, without the ZCZC line and the NNNN.
    bool well_formed = false;
};

/// A NAVTEX message, or a NAVDAT text file under a first line that says what it is. Nothing for any other message.
std::optional<NrxMessage> to_nrx(const Message& message);

/// `sequence` tells messages apart, modulo 100. Text that 999 sentences cannot hold is cut, and marked as ill-formed.
Lines nrx_sentences(NrxMessage message, unsigned sequence);

/// From ZCZC to NNNN, in UTF-8 with no control characters. Both are always there, because readers cut the stream at
/// them, so a message that lacked one says so in its last line.
Lines zczc_lines(const NavtexContent& content, bool complete);

}  // namespace navwatch::nmea
