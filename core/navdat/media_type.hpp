#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace navwatch::navdat {

/// A file's type, told from its first bytes, as NAVDAT sends none. Markup such as HTML or SVG is "text/plain": it must
/// never be run.
std::string_view media_type(std::span<const std::uint8_t> data);

/// One line of UTF-8: a question mark takes the place of each stray byte, control code and hidden mark.
std::string printable_text(std::span<const std::uint8_t> bytes);

}  // namespace navwatch::navdat
