#include "core/listen/monitor.hpp"

#include <emscripten/bind.h>

#include "core/playback/sample_stream.hpp"
#include "wasm/block_reader.hpp"
#include "wasm/browser_files.hpp"
#include "wasm/playback.hpp"
#include "wasm/values.hpp"

namespace navwatch::wasm {
namespace {

listen::Monitor::Config read_monitored(const val& channel, const receiver::Band& band) {
    return {band, channel["frequency_hz"].as<double>(), channel["bandwidth_hz"].as<double>()};
}

val to_sound(const std::vector<float>& audio) {
    val sound = to_js(report::Json{{"sample_rate_hz", listen::audio_rate_hz}});
    sound.set("samples", val::global("Float32Array").new_(emscripten::typed_memory_view(audio.size(), audio.data())));
    return sound;
}

/// The sound of one channel of a stream. process() needs open() to have succeeded.
class StreamMonitor {
public:
    val open(const val& config, const val& channel) {
        return or_failure([&] {
            monitor_.emplace(read_monitored(channel, reader_.emplace(config).band()));
            return val(true);
        });
    }

    val process(const val& block) {
        std::vector<float> audio;
        monitor_->process(reader_->read(block), audio);
        return to_sound(audio);
    }

private:
    std::optional<BlockReader> reader_;
    std::optional<listen::Monitor> monitor_;
};

/// The sound of one channel of a recording. read() needs open() to have succeeded.
class RecordingMonitor {
public:
    explicit RecordingMonitor(val files) : files_(std::move(files)) {}

    val open(const val& parts, const val& settings, const val& channel) {
        return or_failure([&] {
            stream_.emplace(files_, playback::Recording{emscripten::vecFromJSArray<std::string>(parts)},
                            read_options(settings));
            config_ = read_monitored(channel, {});
            begin_stretch();
            return val(true);
        });
    }

    /// Null at the end. A stretch that was recorded on another band gives no samples.
    val read() {
        return or_failure([&] {
            const std::span<const dsp::Sample> samples = stream_->read();
            if (samples.empty()) {
                if (!stream_->next_stretch()) return val::null();
                begin_stretch();
            }
            std::vector<float> audio;
            if (monitor_) monitor_->process(samples, audio);
            return to_sound(audio);
        });
    }

private:
    /// Audio taken as I/Q sounds the same, whichever of two channels holds it.
    void begin_stretch() {
        config_.band = {stream_->settings().sample_rate_hz, receiver::SampleKind::iq, stream_->settings().center_hz};
        monitor_.reset();
        if (config_.band.holds(config_.band.offset_of(config_.frequency_hz))) monitor_.emplace(config_);
    }

    BrowserFiles files_;
    std::optional<playback::SampleStream> stream_;
    listen::Monitor::Config config_;
    std::optional<listen::Monitor> monitor_;
};

}  // namespace

EMSCRIPTEN_BINDINGS(monitor) {
    emscripten::class_<StreamMonitor>("StreamMonitor")
        .constructor<>()
        .function("open", &StreamMonitor::open)
        .function("process", &StreamMonitor::process);
    emscripten::class_<RecordingMonitor>("RecordingMonitor")
        .constructor<val>()
        .function("open", &RecordingMonitor::open)
        .function("read", &RecordingMonitor::read);
}

}  // namespace navwatch::wasm
