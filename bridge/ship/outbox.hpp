#pragma once

#include <array>
#include <deque>
#include <string>
#include <string_view>

#include "bridge/ship/health.hpp"
#include "core/nmea/sentence.hpp"

namespace navwatch::bridge::ship {

/// The most urgent first. At 4800 Bd the answer to a request for stored messages takes minutes.
enum class Lane { alert, call, message, stored };

/// Lines that belong together: they are delivered or dropped as one.
struct Parcel {
    Lane lane = Lane::message;
    nmea::Lines lines;
    double made_steady_s = 0;
};

/// What waits for one peer. A more urgent parcel overtakes at the end of a line. When it is full, the oldest of the
/// least urgent goes.
class Outbox {
public:
    static constexpr std::size_t capacity_bytes = 1 << 20;

    /// It counts parcels in `health`, which must outlive it.
    explicit Outbox(Health& health) : health_(health) {}
    Outbox(const Outbox&) = delete;
    ~Outbox();

    void add(Parcel parcel);

    /// What is left of the line to write next. Empty if nothing waits.
    std::string_view next();
    void consume(std::size_t bytes);

    /// For a new connection. A parcel that was cut off starts again. Alerts are dropped, because the peer is told
    /// their present state, and so are old calls, because a DSC sentence does not say when it was received.
    void restart(double steady_s);

private:
    struct Queue {
        std::deque<Parcel> parcels;
        std::size_t lines_sent = 0;  ///< Of the first parcel.
    };

    void remove(Queue& queue, std::size_t index);
    bool drop_one();

    Health& health_;
    std::array<Queue, 4> queues_;
    Queue* writing_ = nullptr;  ///< Whose line is partly written.
    std::size_t written_ = 0;
    std::size_t bytes_ = 0;
};

}  // namespace navwatch::bridge::ship
