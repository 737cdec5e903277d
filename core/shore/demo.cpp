#include "core/shore/demo.hpp"

#include <fmt/format.h>

#include <array>
#include <string_view>

#include "core/dsc/transmitter.hpp"
#include "core/navdat/transmitter.hpp"
#include "core/navtex/transmitter.hpp"

namespace navwatch::shore {
namespace {

using Turn = BandSimulator::Turn;

constexpr double noise_dbfs_per_hz = -95;
constexpr double fsk_rate_hz = 3'000;

constexpr int chart_subject = 28;
constexpr std::uint8_t chart_png[] = {
#include "demo_chart.inc"
};

struct Bulletin {
    int subject;  // M.2058-1 Table 27
    std::string_view text;
};

constexpr std::array<Bulletin, 3> bulletins{{
    {2, "COASTAL WARNING\nWreck with 8 m over it in 49-12.4N 006-41.0W.\nMarked by a lit buoy. Wide berth requested."},
    {27,
     "GALE WARNING\nLow 978 moving east at 25 knots.\nSouth-west gale 8 expected soon, rough sea, poor visibility."},
    {4, "DRIFTING HAZARD\nThree containers adrift near 48-55.0N 007-20.5W,\nsetting north-east at half a knot."},
}};

struct Telex {
    char subject;
    std::string_view text;
};

constexpr std::array<Telex, 3> telexes{{
    {'A', "SIMULATED\nBUOY 49-30N 005-10W UNLIT"},
    {'B', "SIMULATED\nSW GALE 8 EXPECTED SOON"},
    {'E', "SIMULATED\nW 5 OR 6, SHOWERS, GOOD"},
}};

/// A text and the chart every 18 s, which is less than a browser is given of the past when it connects.
Turn navdat_turn(int turn) {
    const Bulletin& bulletin = bulletins[turn % bulletins.size()];
    const std::string text = fmt::format("SIMULATED - NOT FOR NAVIGATION\n{}\n", bulletin.text);
    const int number = 2 * (turn % 499) + 1;
    const std::vector<navdat::OutgoingMessage> messages{
        {{text.begin(), text.end()}, bulletin.subject, number, NavdatPriority::safety},
        {{std::begin(chart_png), std::end(chart_png)}, chart_subject, number + 1},
    };
    const navdat::Transmitter::Config config{.format = {.modulation = NavdatModulation::qam_16},
                                             .broadcast = {.navarea = 1, .station = 999, .duration_min = 1},
                                             .presignal_frames = 3};
    return {turn == 0 ? 0.2 : 12, std::make_unique<navdat::Transmitter>(config, messages)};
}

Turn navtex_turn(int turn) {
    const Telex& telex = telexes[turn % telexes.size()];
    const navtex::Broadcast broadcast{.id = fmt::format("Z{}{:02}", telex.subject, turn % 99 + 1),
                                      .text = std::string(telex.text),
                                      .phasing_s = turn == 0 ? 1.5 : 4,
                                      .closing_s = 1};
    return {turn == 0 ? 0.0 : 4, std::make_unique<navtex::Transmitter>(broadcast, fsk_rate_hz)};
}

/// No distress: a demo on a ship's bridge must not be taken for one. No country has the digits 999.
Turn dsc_turn(int turn) {
    const std::string coast = "009990001";
    const std::string ship = "999000123";
    const DscChannel working{.value = 2'182'000};
    const std::array<dsc::Call, 3> calls{
        dsc::all_ships_call(coast,
                            {.category = DscCategory::safety, .receive_channel = working, .transmit_channel = working}),
        dsc::test_call(ship, coast),
        dsc::test_call(coast, ship, DscEnd::acknowledgement),
    };
    return {turn == 0 ? 1.0 : 10, dsc::make_transmitter(calls[turn % calls.size()], dsc::Medium::hf, fsk_rate_hz)};
}

}  // namespace

std::vector<DemoBand> demo_bands() {
    return {
        {"Demo, 500 kHz",
         505'500,
         {{System::navtex, 490'000}, {System::navdat, 500'000}, {System::navtex, 518'000}},
         {48'000, noise_dbfs_per_hz, {{-5'500, -34, navdat_turn}, {12'500, -50, navtex_turn}}}},
        {"Demo, 2187.5 kHz",
         2'186'000,
         {{System::dsc, 2'187'500}},
         {12'000, noise_dbfs_per_hz, {{1'500, -52, dsc_turn}}, 2}},
    };
}

}  // namespace navwatch::shore
