#include "bridge/sources/demo_source.hpp"

#include <utility>

#include "bridge/clock.hpp"
#include "core/shore/demo.hpp"

namespace navwatch::bridge {
namespace {

class DemoSource : public Source {
public:
    explicit DemoSource(const shore::DemoBand& band)
        : name_(band.name),
          tuning_(Tuning{.band = {.sample_rate_hz = band.simulation.sample_rate_hz, .center_hz = band.center_hz}}),
          simulator_(band.simulation),
          block_(static_cast<std::size_t>(block_s * band.simulation.sample_rate_hz)) {
        for (const auto& [system, frequency_hz] : band.channels) tuning_->channels.push_back({system, frequency_hz});
    }

    Delivery read() override {
        if (!pacer_.wait_for(block_s * static_cast<double>(blocks_))) return {};
        ++blocks_;
        simulator_.read(block_);
        return {.tuning = std::exchange(tuning_, std::nullopt), .samples = block_};
    }

    [[nodiscard]] SourceStatus status() const override {
        return {name_, Origin::simulated, SourceState::running, "Simulated signals: nothing here is on the air."};
    }

private:
    static constexpr double block_s = 0.1;

    std::string name_;
    std::optional<Tuning> tuning_;
    shore::BandSimulator simulator_;
    std::vector<dsp::Sample> block_;
    Pacer pacer_;
    std::uint64_t blocks_ = 0;
};

}  // namespace

std::vector<std::unique_ptr<Source>> make_demo_sources() {
    std::vector<std::unique_ptr<Source>> sources;
    for (const shore::DemoBand& band : shore::demo_bands()) sources.push_back(std::make_unique<DemoSource>(band));
    return sources;
}

}  // namespace navwatch::bridge
