// stand_in_station SYSTEM TEXT FILE: writes one short transmission for an Aerial. For a call, TEXT is an MMSI.

#include <cstdio>
#include <exception>
#include <fstream>
#include <string>
#include <vector>

#include "core/dsc/transmitter.hpp"
#include "core/dsp/resampler.hpp"
#include "core/navdat/transmitter.hpp"
#include "core/navtex/transmitter.hpp"
#include "tests/stand_ins/aerial.hpp"

namespace navwatch::stand_in {
namespace {

std::vector<dsp::Sample> navdat_signal(const std::string& text) {
    navdat::Transmitter transmitter({}, {{.data = {text.begin(), text.end()}}});
    dsp::Resampler resampler(
        {.input_rate_hz = transmitter.sample_rate_hz(), .output_rate_hz = station_rate_hz, .passband_hz = 5200});
    std::vector<dsp::Sample> signal;
    resampler.process(transmitter.read_all(), signal);
    resampler.finish(signal);
    return signal;
}

std::vector<dsp::Sample> station_signal(const std::string& system, const std::string& text) {
    if (system == "navdat") return navdat_signal(text);
    if (system == "distress") {
        const dsc::Call alert = dsc::distress_alert(
            {.mmsi = text, .nature = DscNature::sinking, .position = DscPosition{54.5, -10.25}, .time = DscTime{5, 0}});
        return dsc::make_transmitter(alert, dsc::Medium::vhf_fm, station_rate_hz)->read_all();
    }
    if (system == "dsc") {
        return dsc::make_transmitter(dsc::test_call(text, "002320001"), dsc::Medium::vhf_fm, station_rate_hz)
            ->read_all();
    }
    return navtex::Transmitter({.id = "EA01", .text = text, .phasing_s = 2, .closing_s = 0.5}, station_rate_hz)
        .read_all();
}

void write_station(const std::string& system, const std::string& text, const std::string& path) {
    constexpr auto pause_samples = static_cast<std::size_t>(station_rate_hz / 2);
    std::vector<dsp::Sample> signal = station_signal(system, text);
    signal.insert(signal.begin(), pause_samples, {});
    std::ofstream file(path, std::ios::binary);
    file.exceptions(std::ios::failbit | std::ios::badbit);
    file.write(reinterpret_cast<const char*>(signal.data()),
               static_cast<std::streamsize>(signal.size() * sizeof signal[0]));
}

}  // namespace
}  // namespace navwatch::stand_in

int main(int argc, char** argv) {
    try {
        if (argc != 4) throw std::invalid_argument("usage: stand_in_station navdat|navtex|dsc|distress TEXT FILE");
        navwatch::stand_in::write_station(argv[1], argv[2], argv[3]);
        return 0;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 2;
    }
}
