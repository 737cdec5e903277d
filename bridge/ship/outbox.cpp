#include "bridge/ship/outbox.hpp"

#include <utility>

namespace navwatch::bridge::ship {
namespace {

constexpr double oldest_call_s = 600;

std::size_t size_of(const Parcel& parcel) {
    std::size_t bytes = 0;
    for (const std::string& line : parcel.lines) bytes += line.size();
    return bytes;
}

}  // namespace

Outbox::~Outbox() {
    for (const Queue& queue : queues_) health_.queued -= queue.parcels.size();
}

void Outbox::add(Parcel parcel) {
    if (parcel.lines.empty()) return;
    bytes_ += size_of(parcel);
    ++health_.queued;
    queues_[static_cast<std::size_t>(parcel.lane)].parcels.push_back(std::move(parcel));
    while (bytes_ > capacity_bytes && drop_one()) ++health_.dropped;
}

std::string_view Outbox::next() {
    if (written_ == 0) {
        const auto first = std::ranges::find_if(queues_, [](const Queue& queue) { return !queue.parcels.empty(); });
        writing_ = first == queues_.end() ? nullptr : &*first;
    }
    if (writing_ == nullptr) return {};
    return std::string_view(writing_->parcels.front().lines[writing_->lines_sent]).substr(written_);
}

void Outbox::consume(std::size_t bytes) {
    const nmea::Lines& lines = writing_->parcels.front().lines;
    written_ += bytes;
    if (written_ < lines[writing_->lines_sent].size()) return;
    written_ = 0;
    if (++writing_->lines_sent < lines.size()) return;
    writing_->lines_sent = 0;
    remove(*writing_, 0);
    ++health_.sent;
}

void Outbox::restart(double steady_s) {
    written_ = 0;
    for (Queue& queue : queues_) queue.lines_sent = 0;
    Queue& alerts = queues_[static_cast<std::size_t>(Lane::alert)];
    while (!alerts.parcels.empty()) remove(alerts, 0);
    Queue& calls = queues_[static_cast<std::size_t>(Lane::call)];
    while (!calls.parcels.empty() && calls.parcels.front().made_steady_s < steady_s - oldest_call_s) {
        remove(calls, 0);
        ++health_.dropped;
    }
}

void Outbox::remove(Queue& queue, std::size_t index) {
    bytes_ -= size_of(queue.parcels[index]);
    --health_.queued;
    queue.parcels.erase(queue.parcels.begin() + static_cast<std::ptrdiff_t>(index));
}

bool Outbox::drop_one() {
    for (std::size_t lane = queues_.size(); lane-- > 0;) {
        Queue& queue = queues_[lane];
        const bool begun = queue.lines_sent > 0 || (writing_ == &queue && written_ > 0);
        const std::size_t oldest = begun ? 1 : 0;
        if (oldest >= queue.parcels.size()) continue;
        remove(queue, oldest);
        return true;
    }
    return false;
}

}  // namespace navwatch::bridge::ship
