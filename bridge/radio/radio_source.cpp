#include "bridge/radio/radio_source.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <thread>
#include <utility>

namespace navwatch::bridge {
namespace {

constexpr double retry_after_s = 1;

/// An open radio waits this long at most for those before it in the plan, which may hang on a name server.
constexpr double longest_wait_for_turn_s = 4;

}  // namespace

RadioSource::RadioSource(SharedPlan& shared, Config config)
    : shared_(shared), config_(std::move(config)), status_{.name = config_.name}, view_{.settings = config_.settings} {
    std::optional<tuning::Radio> expected;
    if (config_.expected) expected = {*config_.expected, config_.settings};
    const std::lock_guard lock(shared_.mutex);
    seat_ = shared_.plan.add(config_.name, std::move(expected));
}

RadioSource::~RadioSource() {
    stop_.request_stop();
    const std::lock_guard lock(shared_.mutex);
    shared_.plan.remove(seat_);
}

Delivery RadioSource::read() {
    try {
        if (!session_) connect();
        if (session_ && !in_plan_) join_plan();
        return in_plan_ ? read_session() : Delivery{};
    } catch (const DeviceError& error) {
        const bool was_flowing = session_ && session_->has_flowed();
        lose(error.what());
        return {.interrupted = was_flowing};
    }
}

void RadioSource::observe(std::span<const ChannelStatus> channels) {
    if (session_) session_->observe(channels);
}

SourceStatus RadioSource::status() const {
    const std::lock_guard lock(shared_.mutex);
    tuning::RadioView view = view_;
    view.duty = shared_.plan.duty(seat_);
    view.automatic = !shared_.plan.is_directed(seat_);
    SourceStatus status = status_;
    status.radio = tuning::radio_to_json(view);
    return status;
}

void RadioSource::control(const report::Json& command) {
    const std::lock_guard lock(shared_.mutex);
    const tuning::TuneCommand tune = tuning::read_tune_command(command, view_.settings);
    if (tune.duty || tune.automatic) shared_.plan.direct(seat_, tune.duty);
    view_.settings = tune.settings;
}

void RadioSource::connect() {
    if (!opening_.valid()) {
        if (Moment::now().steady_s < next_try_s_) return std::this_thread::sleep_for(Device::longest_read);
        opening_ = std::async(std::launch::async, config_.open, stop_.get_token());
    }
    if (opening_.wait_for(Device::longest_read) != std::future_status::ready) return;
    session_.emplace(opening_.get(), config_.slots);
    turn_deadline_s_ = Moment::now().steady_s + longest_wait_for_turn_s;
}

void RadioSource::join_plan() {
    std::unique_lock lock(shared_.mutex);
    if (!shared_.plan.has_turn(seat_) && Moment::now().steady_s < turn_deadline_s_) {
        lock.unlock();
        return session_->idle();
    }
    const Device::Facts& facts = session_->facts();
    status_.name = facts.name;
    view_.hardware = facts.hardware;
    const tuning::Radio radio{facts.hardware, view_.settings};
    if (const std::optional<std::string> why = tuning::objection(radio)) throw DeviceError(*why);
    shared_.plan.arrive(seat_, facts.name, radio);
    in_plan_ = true;
}

Delivery RadioSource::read_session() {
    std::unique_lock lock(shared_.mutex);
    const tuning::Duty duty = shared_.plan.duty(seat_);
    const tuning::Settings settings = view_.settings;
    lock.unlock();

    const Moment now = Moment::now();
    Delivery delivery = session_->read(duty, settings, now);
    if (!session_->has_flowed()) return delivery;

    std::vector<std::string> sentences = session_->remarks(now);
    lock.lock();
    shared_.plan.start(seat_);
    shared_.plan.set_scan_stop(seat_, session_->scan_stop_hz());
    if (auto shortcoming = shared_.plan.shortcoming(seat_)) sentences.push_back(std::move(*shortcoming));
    status_.state = SourceState::running;
    status_.detail = fmt::to_string(fmt::join(sentences, " "));
    view_.setup = session_->setup();
    return delivery;
}

void RadioSource::lose(const std::string& why) {
    {
        const std::lock_guard lock(shared_.mutex);
        shared_.plan.leave(seat_);
        status_.state = SourceState::lost;
        status_.detail = why;
        view_.setup.reset();
    }
    session_.reset();
    in_plan_ = false;
    next_try_s_ = Moment::now().steady_s + retry_after_s;
}

}  // namespace navwatch::bridge
