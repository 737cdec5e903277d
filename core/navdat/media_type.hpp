#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace navwatch::navdat {

/// A file's type, told from its first bytes, as NAVDAT sends none. Markup such as HTML or SVG is "text/plain": it must
/// never be run.
std::string_view media_type(std::span<const std::uint8_t> data);

}  // namespace navwatch::navdat
