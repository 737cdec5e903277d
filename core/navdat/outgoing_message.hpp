#pragma once

#include <string>
#include <string_view>

#include "core/fec/bits.hpp"
#include "core/message/navdat.hpp"

namespace navwatch::navdat {

/// A file to broadcast. To repeat it, list it again with a higher count.
struct OutgoingMessage {
    fec::Bytes data;
    int subject = 1;  ///< 1 to 63.
    int number = 1;   ///< 1 to 999; in jtt, to 511.
    NavdatPriority priority = NavdatPriority::routine;
    NavdatAddress to;
    int broadcast_count = 1;  ///< 1 to 15.
    std::string name;         ///< The file's name, which only jtt sends.
};

/// Throws std::invalid_argument, naming the field, unless the value lies in the range.
void check_range(std::string_view field, long long value, long long lowest, long long highest);

/// The same for what every profile asks of a message.
void check_message(const OutgoingMessage& message);

}  // namespace navwatch::navdat
