#pragma once

#include <array>
#include <cstdint>
#include <span>

namespace navwatch::fec {

using Md5 = std::array<std::uint8_t, 16>;

/// RFC 1321. It shows accidental damage; it is no defence against forgery.
Md5 md5(std::span<const std::uint8_t> bytes);

}  // namespace navwatch::fec
