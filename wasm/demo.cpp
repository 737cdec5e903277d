#include "core/shore/demo.hpp"

#include <emscripten/bind.h>

#include "wasm/values.hpp"

namespace navwatch::wasm {
namespace {

/// The simulated bands of `navwatch serve --source demo`, for a page that has no bridge.
class Demo {
public:
    Demo() {
        for (const shore::DemoBand& band : bands_) simulators_.emplace_back(band.simulation);
    }

    [[nodiscard]] val bands() const {
        report::Json list = report::Json::array();
        for (const shore::DemoBand& band : bands_) {
            report::Json channels = report::Json::array();
            for (const auto& channel : band.channels) {
                channels.push_back({{"system", to_string(channel.system)}, {"frequency_hz", channel.frequency_hz}});
            }
            list.push_back({{"name", band.name},
                            {"center_hz", band.center_hz},
                            {"sample_rate_hz", band.simulation.sample_rate_hz},
                            {"channels", channels}});
        }
        return to_js(list);
    }

    /// The band's next `count` samples, as I and Q in turn.
    val read(std::size_t band, std::size_t count) {
        block_.resize(count);
        simulators_.at(band).read(block_);
        const auto* values = reinterpret_cast<const float*>(block_.data());
        return val(emscripten::typed_memory_view(2 * count, values)).call<val>("slice");
    }

private:
    std::vector<shore::DemoBand> bands_ = shore::demo_bands();
    std::vector<shore::BandSimulator> simulators_;
    std::vector<dsp::Sample> block_;
};

}  // namespace

EMSCRIPTEN_BINDINGS(demo) {
    emscripten::class_<Demo>("Demo").constructor<>().function("bands", &Demo::bands).function("read", &Demo::read);
}

}  // namespace navwatch::wasm
