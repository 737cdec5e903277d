#include "core/navdat/outgoing_message.hpp"

#include <fmt/format.h>

#include <stdexcept>

namespace navwatch::navdat {
namespace {

void check_address(const NavdatAddress& to) {
    if (to.audience == NavdatAudience::all_ships) return;
    if (to.audience == NavdatAudience::area) {
        if (!parse_area(to))
            throw std::invalid_argument("an area must be Z01 to Z99, a space, and four ±DDMMSS±DDDMMSS");
    } else if (to.text.size() != 9 || to.text.find_first_not_of("0123456789") != std::string::npos) {
        throw std::invalid_argument("the identity of a ship or a group must be nine digits");
    }
}

}  // namespace

void check_range(std::string_view field, long long value, long long lowest, long long highest) {
    if (value < lowest || value > highest) {
        throw std::invalid_argument(fmt::format("{} must be from {} to {}, not {}", field, lowest, highest, value));
    }
}

void check_message(const OutgoingMessage& message) {
    check_range("the subject", message.subject, 1, 63);
    check_range("the message number", message.number, 1, 999);
    check_range("the broadcast count", message.broadcast_count, 1, 15);
    check_address(message.to);
}

}  // namespace navwatch::navdat
