#include "bridge/sources/replay_source.hpp"

#include <algorithm>
#include <filesystem>
#include <mutex>
#include <thread>
#include <utility>

#include "bridge/clock.hpp"
#include "core/playback/sample_stream.hpp"
#include "host/disk_files.hpp"

namespace navwatch::bridge {
namespace {

class ReplaySource : public Source {
public:
    ReplaySource(const std::string& path, const playback::Options& options, std::function<bool()> should_stop)
        : files_(std::move(should_stop)),
          stream_(files_, playback::make_playlist(files_, {path}, options).front(), options),
          channels_(options.channels),
          tuning_(present_tuning()),
          status_{std::filesystem::path(path).filename(), Origin::recording, SourceState::running,
                  "A recording, replayed: nothing here is live."} {
        // Refuses a bad rate or channel now, while that can still stop the program.
        const receiver::Receiver trial({.band = tuning_->band, .channels = channels_});
    }

    Delivery read() override {
        if (status().state != SourceState::running) {
            std::this_thread::sleep_for(std::chrono::milliseconds(200));
            return {};
        }
        if (!pacer_.wait_for(played_s_)) return {};
        try {
            return next_piece();
        } catch (const recording::Error& error) {
            return end(error.what());
        }
    }

    [[nodiscard]] SourceStatus status() const override {
        const std::lock_guard lock(mutex_);
        return status_;
    }

private:
    /// Two channels are taken as I and Q unless known to be sound. Sound read so is mirrored, but still decodes.
    [[nodiscard]] Tuning present_tuning() const {
        const playback::Settings& settings = stream_.settings();
        const auto kind =
            settings.content == recording::Content::audio ? receiver::SampleKind::real : receiver::SampleKind::iq;
        return {{settings.sample_rate_hz, kind, settings.center_hz}, channels_, settings.start_unix_s};
    }

    Delivery next_piece() {
        if (unplayed_.empty()) unplayed_ = stream_.read();
        if (unplayed_.empty()) {
            if (!stream_.next_stretch()) return end("The recording has been played to its end.");
            tuning_ = present_tuning();
            return {};
        }
        const playback::Settings& settings = stream_.settings();
        const auto count = std::min(unplayed_.size(), static_cast<std::size_t>(settings.sample_rate_hz / 10));
        piece_.assign(unplayed_.begin(), unplayed_.begin() + static_cast<std::ptrdiff_t>(count));
        unplayed_ = unplayed_.subspan(count);
        if (settings.content == recording::Content::audio) {
            for (dsp::Sample& sample : piece_) sample = sample.real() + sample.imag();
        }
        played_s_ += static_cast<double>(count) / settings.sample_rate_hz;
        return {.tuning = std::exchange(tuning_, std::nullopt), .samples = piece_};
    }

    Delivery end(const std::string& reason) {
        const std::lock_guard lock(mutex_);
        status_.state = SourceState::ended;
        status_.detail = reason;
        return {.interrupted = true};
    }

    host::DiskFiles files_;
    playback::SampleStream stream_;
    std::vector<receiver::ChannelRequest> channels_;
    std::optional<Tuning> tuning_;
    mutable std::mutex mutex_;
    SourceStatus status_;
    std::span<const dsp::Sample> unplayed_;
    std::vector<dsp::Sample> piece_;
    Pacer pacer_;
    double played_s_ = 0;
};

}  // namespace

std::unique_ptr<Source> make_replay_source(const std::string& path, const playback::Options& options,
                                           std::function<bool()> should_stop) {
    return std::make_unique<ReplaySource>(path, options, std::move(should_stop));
}

}  // namespace navwatch::bridge
