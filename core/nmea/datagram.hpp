#pragma once

#include <map>
#include <string>
#include <string_view>

#include "core/nmea/sentence.hpp"

namespace navwatch::nmea {

inline constexpr std::string_view datagram_header{"UdPbC\0", 6};

/// One device on an IEC 61162-450 network. It is known there by a talker and its number: CR0001, and CD0001 for DSC.
class DatagramFramer {
public:
    explicit DatagramFramer(int device_number) : device_number_(device_number) {}

    /// A datagram for each sentence. The parts of a message of several sentences are tagged as a group.
    Lines wrap(const Lines& sentences);

    /// Whether the sentence names this device, or none.
    [[nodiscard]] bool is_addressed(const Sentence& sentence) const;

private:
    [[nodiscard]] std::string identity(std::string_view talker) const;

    int device_number_;
    std::map<std::string, int> line_counts_;  ///< By identity.
    int group_ = 0;
};

}  // namespace navwatch::nmea
