#pragma once

#include <cstddef>
#include <string>
#include <string_view>

// Text and times as they stand in a sentence.
namespace navwatch::nmea {

/// UTF-8 as ISO 8859-1, which is all that a sentence can carry, with CR LF line ends. Cyrillic is transliterated, and
/// any other character that has no code becomes the mark of a bad one, '*'.
std::string to_latin1(std::string_view text);

/// Moves as much of `latin1` as fits into a field of `room` characters. Whatever a reader could take for framing is
/// written as ^hh, and that is never split.
std::string take_field(std::string_view& latin1, std::size_t room);

std::string time_field(double unix_s);   ///< "135600"
std::string date_fields(double unix_s);  ///< "27,06,2001"

}  // namespace navwatch::nmea
