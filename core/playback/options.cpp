#include "core/playback/options.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "core/recording/quantity.hpp"
#include "core/recording/text.hpp"

namespace navwatch::playback {

receiver::ChannelRequest parse_channel(std::string_view text) {
    const std::size_t at = text.find('@');
    if (at != std::string_view::npos) {
        const std::optional<System> system = parse_system(recording::to_lower(recording::trim(text.substr(0, at))));
        const std::optional<double> frequency_hz = recording::parse_hertz(text.substr(at + 1));
        if (system && frequency_hz) return {*system, *frequency_hz};
    }
    throw std::invalid_argument(
        fmt::format("{} is not a channel: write navdat, navtex or dsc, then @ and a frequency, as in navtex@518k",
                    recording::quote(text)));
}

}  // namespace navwatch::playback
