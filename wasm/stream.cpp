#include <emscripten/bind.h>

#include <stdexcept>

#include "core/receiver/receiver.hpp"
#include "wasm/values.hpp"

namespace navwatch::wasm {
namespace {

receiver::Receiver::Config read_config(const val& config) {
    const auto origin = parse_origin(config["origin"].as<std::string>());
    const auto system = parse_system(config["system"].as<std::string>());
    if (!origin || !system) throw std::invalid_argument("this version of Navwatch does not know the kind of channel");

    const auto frequency_hz = config["frequency_hz"].as<double>();
    return {.band = {.sample_rate_hz = config["sample_rate_hz"].as<double>(), .center_hz = frequency_hz},
            .channels = {{*system, frequency_hz}},
            .origin = *origin,
            .start_unix_s = optional_field<double>(config, "start_unix_s")};
}

/// A receiver for one channel's I/Q. All that follows open() in this class needs it to have succeeded.
class Stream {
public:
    val open(const val& config) {
        return or_failure([&] {
            receiver_.emplace(read_config(config));
            return val(true);
        });
    }

    /// `iq` is a Float32Array of finite I and Q in turn.
    void process(const val& iq) {
        samples_.resize(iq["length"].as<std::size_t>() / 2);
        const val view(emscripten::typed_memory_view(samples_.size() * 2, reinterpret_cast<float*>(samples_.data())));
        view.call<void>("set", iq);
        receiver_->process(samples_);
    }

    void finish() { receiver_->finish(); }

    val take_messages() { return to_js_array(receiver_->take_messages()); }
    [[nodiscard]] val channels() const { return to_js_array(receiver_->channels()); }

private:
    std::optional<receiver::Receiver> receiver_;
    std::vector<dsp::Sample> samples_;
};

}  // namespace

EMSCRIPTEN_BINDINGS(stream) {
    emscripten::class_<Stream>("Stream")
        .constructor<>()
        .function("open", &Stream::open)
        .function("process", &Stream::process)
        .function("finish", &Stream::finish)
        .function("takeMessages", &Stream::take_messages)
        .function("channels", &Stream::channels);
}

}  // namespace navwatch::wasm
