#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/tuning/settings.hpp"

namespace navwatch::tuning {

enum class Model {
    rtl_sdr,    ///< Any RTL2832U dongle that does not name itself. The Blog V3 is one.
    blog_v4,    ///< Has its own upconverter, which the driver switches in.
    blog_v4l,   ///< Likewise, with the V3's tuner.
    airspy_hf,  ///< HF+ Dual Port and Discovery.
    airspy,     ///< R2 and Mini.
};

/// An RTL-SDR's tuner, numbered as librtlsdr and rtl_tcp number them.
enum class Tuner { unknown, e4000, fc0012, fc0013, fc2580, r820t, r828d };

struct Hardware {
    Model model = Model::rtl_sdr;
    Tuner tuner = Tuner::r820t;
    bool model_is_guessed = false;        ///< rtl_tcp tells only the tuner, so the user's word counts for more.
    std::vector<double> sample_rates_hz;  ///< An Airspy's, as it lists them.
};

/// A radio as the rules see it.
struct Radio {
    Hardware hardware;
    Settings settings;
};

/// Radio frequencies that reach the converter by one path.
struct Range {
    double low_hz = 0;
    double high_hz = 0;
    DirectSampling direct_sampling = DirectSampling::off;
};

/// From a dongle's USB strings, the only mark that a V4 or V4L carries.
Model identify_rtl_sdr(std::string_view manufacturer, std::string_view product);

/// From the tuner number in an rtl_tcp server's greeting.
Hardware guess_rtl_tcp(std::uint32_t tuner_number);

bool is_rtl_sdr(Model model);
std::string_view to_string(Model model);  ///< "RTL-SDR Blog V4"
std::string_view to_string(Tuner tuner);  ///< "R820T"

/// What the radio can be tuned to, in the order of preference.
std::vector<Range> reach(const Radio& radio);

/// The rates to choose from, lowest first. None if the radio lacks the one that the user asked for.
std::vector<double> usable_rates_hz(const Radio& radio);

/// "it covers 24000 kHz to 1750 MHz, and needs an upconverter for less"
std::string describe_reach(const Radio& radio);

/// Why the radio cannot work at all as it is set, in a sentence.
std::optional<std::string> objection(const Radio& radio);

}  // namespace navwatch::tuning
