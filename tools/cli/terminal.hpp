#pragma once

#include <chrono>
#include <string>
#include <string_view>

namespace navwatch::cli {

/// Text that is safe to show: control characters, marks that reorder text, and bytes that are not UTF-8 become U+FFFD.
std::string printable_line(std::string_view text);

/// The same, but line ends and tabs stay.
std::string printable_text(std::string_view text);

/// JSON may hold DEL and the C1 controls as they are, and a terminal obeys those. This writes them as \u escapes.
std::string printable_json(std::string_view json);

/// Results on standard output; notes and progress on standard error.
class Terminal {
public:
    Terminal();
    Terminal(const Terminal&) = delete;
    Terminal& operator=(const Terminal&) = delete;
    ~Terminal() { clear_progress(); }

    /// Writes at once. Throws std::runtime_error if the output is lost, unless it is the reader that has gone.
    void print(std::string_view text);
    [[nodiscard]] bool reader_gone() const { return reader_gone_; }

    void note(std::string_view line);

    /// Progress is one line that is redrawn on a terminal, and an occasional line in a log.
    [[nodiscard]] bool progress_due() const { return Clock::now() >= next_progress_; }
    void show_progress(std::string_view line);

private:
    using Clock = std::chrono::steady_clock;

    void clear_progress();

    bool interactive_;
    bool progress_shown_ = false;
    bool reader_gone_ = false;
    Clock::time_point next_progress_;
};

}  // namespace navwatch::cli
