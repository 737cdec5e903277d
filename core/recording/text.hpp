#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace navwatch::recording {

inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

inline bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/// Only ASCII changes, so other scripts pass through whole.
std::string to_lower(std::string_view text);

std::string_view trim(std::string_view text);

/// What follows the last slash of either kind: headers written on Windows hold Windows paths.
std::string_view base_name(std::string_view path);

/// In lower case, with its dot; empty if there is none.
std::string extension(std::string_view path);

/// The whole text as a finite decimal number, whatever the locale.
std::optional<double> parse_number(std::string_view text);

/// The length of the UTF-8 character that opens `bytes`, or 0 if it is not one.
std::size_t utf8_length(std::string_view bytes);

/// UTF-8, UTF-16 or UTF-32 in either byte order, with or without a mark, as UTF-8 up to the first NUL.
/// Without a mark the text must open with ASCII, as JSON and XML do. Bytes that are not UTF-8 are taken as Latin-1.
std::string decode_text(std::string_view bytes);

/// A value from a file, cut to a length that suits a sentence.
std::string quote(std::string_view text);

}  // namespace navwatch::recording
