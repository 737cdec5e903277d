#pragma once

#include <optional>
#include <vector>

#include "core/navtex/lock.hpp"
#include "core/navtex/tone_search.hpp"

namespace navwatch::navtex {

/// Searches the history while there is no lock, and follows the lock while there is one.
class Synchroniser {
public:
    /// `advance` is due whenever the history's end is a multiple of this.
    static constexpr std::int64_t tick_samples = 128;

    explicit Synchroniser(double pull_in_hz) : tones_(pull_in_hz) {}

    /// Both append the characters that have been read.
    void advance(const History& history, std::vector<Reading>& readings);
    void finish(const History& history, std::vector<Reading>& readings);

    [[nodiscard]] bool is_locked() const { return lock_.has_value(); }
    [[nodiscard]] bool sees_tones() const { return sees_tones_; }

private:
    void search(const History& history, std::int64_t depth_samples);
    void follow(const History& history, std::vector<Reading>& readings);

    ToneSearch tones_;
    std::optional<Lock> lock_;
    bool sees_tones_ = false;
    std::int64_t unread_from_ = 0;
};

}  // namespace navwatch::navtex
