#include "tools/cli/terminal.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <stdexcept>
#include <system_error>
#include <utility>

#include "core/recording/text.hpp"
#include "host/descriptor.hpp"

namespace navwatch::cli {
namespace {

using namespace std::chrono_literals;

bool is_control(char32_t code) {
    return code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069);
}

template <typename Substitute>
std::string replace_controls(std::string_view text, Substitute substitute) {
    std::string safe;
    while (!text.empty()) {
        const std::size_t length = recording::utf8_length(text);
        char32_t code = static_cast<unsigned char>(text.front()) & (length > 1 ? 0x7F >> length : 0x7F);
        for (std::size_t i = 1; i < length; ++i) code = code << 6 | (text[i] & 0x3F);
        if (length == 0) {
            safe += substitute(U'\uFFFD');
        } else if (is_control(code)) {
            safe += substitute(code);
        } else {
            safe += text.substr(0, length);
        }
        text.remove_prefix(length == 0 ? 1 : length);
    }
    return safe;
}

bool can_redraw() {
    const char* type = std::getenv("TERM");
    return ::isatty(STDERR_FILENO) != 0 && type != nullptr && std::string_view(type) != "dumb";
}

}  // namespace

std::string printable_line(std::string_view text) {
    return replace_controls(text, [](char32_t) { return "\uFFFD"; });
}

std::string printable_text(std::string_view text) {
    return replace_controls(text, [](char32_t code) {
        return code == '\n' ? "\n" : code == '\t' ? "\t" : code == '\r' ? "" : "\uFFFD";
    });
}

std::string printable_json(std::string_view json) {
    return replace_controls(json, [](char32_t code) { return fmt::format("\\u{:04x}", static_cast<unsigned>(code)); });
}

Terminal::Terminal() : interactive_(can_redraw()), next_progress_(Clock::now() + (interactive_ ? 500ms : 2s)) {}

void Terminal::print(std::string_view text) {
    clear_progress();
    const int error = host::write_all(STDOUT_FILENO, text);
    reader_gone_ = error == EPIPE;
    if (error != 0 && !reader_gone_) {
        throw std::runtime_error("standard output cannot be written: " + std::generic_category().message(error));
    }
}

void Terminal::note(std::string_view line) {
    clear_progress();
    host::write_all(STDERR_FILENO, printable_line(line) + '\n');
}

void Terminal::show_progress(std::string_view line) {
    next_progress_ = Clock::now() + (interactive_ ? 200ms : 10s);
    if (!interactive_) return note(line);
    host::write_all(STDERR_FILENO, fmt::format("\r{}\x1B[K", line));
    progress_shown_ = true;
}

void Terminal::clear_progress() {
    if (std::exchange(progress_shown_, false)) host::write_all(STDERR_FILENO, "\r\x1B[K");
}

}  // namespace navwatch::cli
