#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "core/shore/programme.hpp"

namespace navwatch::shore {

/// A stretch of a programme, second by second: what is on the air, without its samples.
class Timeline {
public:
    enum class Ending {
        when_done,  ///< A second or two after the last broadcast.
        open,       ///< More messages may come.
    };

    struct Config {
        /// Of the first sample. None: a second before the first broadcast.
        std::optional<std::int64_t> start_unix_s;
        std::optional<std::int64_t> duration_s;  ///< It overrides the ending.
        Ending ending = Ending::when_done;
        std::int64_t now_unix_s = 0;  ///< Where a programme begins that needs a calendar, and is given no start.
    };

    /// What the programme did before the first sample is worked out, so every station of a network agrees on what is
    /// on the air, whenever it was switched on. Throws FieldError.
    Timeline(const Programme& programme, const Config& config);

    /// Begins the next second. False once the stretch is over.
    bool next_second(Occupancy channel = Occupancy::free);

    /// Ends the stretch after the present second.
    void stop(std::string_view reason);

    /// Leaves out the seconds in which nothing is decided, for a caller that wants no samples.
    void skip_ahead();

    /// How long the stretch is if the channel is always free. Nothing if it has no end, or none within `longest_s`.
    [[nodiscard]] std::optional<std::int64_t> duration_s(std::int64_t longest_s) const;

    [[nodiscard]] Timing timing() const { return timing_; }
    [[nodiscard]] std::int64_t start_unix_s() const { return start_unix_s_; }
    [[nodiscard]] std::int64_t now_unix_s() const { return now_unix_s_; }

    /// The latest broadcast, which may be over.
    [[nodiscard]] const std::optional<Broadcast>& broadcast() const { return broadcast_; }
    [[nodiscard]] bool is_cut_now() const { return cut_unix_s_ == now_unix_s_; }
    [[nodiscard]] bool is_on_air() const { return now_unix_s_ < multiplexer_.silent_unix_s(); }

    [[nodiscard]] const Service& service() const { return multiplexer_.service(); }
    Multiplexer& multiplexer() { return multiplexer_; }
    std::vector<Event> take_events();

private:
    void catch_up();
    bool is_done(std::int64_t unix_s);

    Timing timing_;
    std::int64_t begin_unix_s_;  ///< The programme's.
    Multiplexer multiplexer_;
    Ending ending_;
    std::int64_t start_unix_s_;
    std::int64_t end_unix_s_ = never;
    std::int64_t now_unix_s_;
    std::int64_t foreseen_unix_s_ = -1;  ///< A broadcast is known to be due then.
    std::int64_t cut_unix_s_ = never;
    std::optional<Broadcast> broadcast_;
    std::vector<Event> early_events_;
};

}  // namespace navwatch::shore
