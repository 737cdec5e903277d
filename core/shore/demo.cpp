#include "core/shore/demo.hpp"

#include <span>

#include "core/shore/programme.hpp"

namespace navwatch::shore {
namespace {

constexpr double demo_noise_dbfs_per_hz = -95;

constexpr std::uint8_t demo_chart[] = {
#include "demo_chart.png.inc"
};
constexpr std::uint8_t demo_navdat[] = {
#include "demo_navdat.json.inc"
};
constexpr std::uint8_t demo_navtex[] = {
#include "demo_navtex.json.inc"
};
constexpr std::uint8_t demo_dsc[] = {
#include "demo_dsc.json.inc"
};

std::string as_string(std::span<const std::uint8_t> bytes) {
    return {bytes.begin(), bytes.end()};
}

/// A programme's broadcasts, one after another.
class Turns {
public:
    explicit Turns(std::span<const std::uint8_t> json)
        : multiplexer_(make_multiplexer(
              parse_programme(as_string(json), [](const std::string& /*name*/) { return as_string(demo_chart); }), 0)) {
    }

    BandSimulator::Turn operator()(int /*turn*/) {
        const std::optional<Broadcast> broadcast = multiplexer_.next_broadcast(0);
        multiplexer_.take_events();
        if (!broadcast) return {};
        const auto start_s = static_cast<double>(broadcast->start_unix_s);
        return {start_s - std::exchange(end_s_, start_s + broadcast->duration_s),
                make_transmitter(multiplexer_.service(), *broadcast)};
    }

private:
    Multiplexer multiplexer_;
    double end_s_ = 0;
};

}  // namespace

std::vector<DemoBand> demo_bands() {
    return {
        {"Demo, 500 kHz",
         505'500,
         {{System::navtex, 490'000}, {System::navdat, 500'000}, {System::navtex, 518'000}},
         {48'000, demo_noise_dbfs_per_hz, {{-5'500, -34, Turns(demo_navdat)}, {12'500, -50, Turns(demo_navtex)}}}},
        {"Demo, 2187.5 kHz",
         2'186'000,
         {{System::dsc, 2'187'500}},
         {12'000, demo_noise_dbfs_per_hz, {{1'500, -52, Turns(demo_dsc)}}, 2}},
    };
}

}  // namespace navwatch::shore
