#include "core/shore/broadcast.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>

#include "core/dsc/transmitter.hpp"
#include "core/navdat/transmitter.hpp"
#include "core/navtex/transmitter.hpp"

namespace navwatch::shore {
namespace {

// Fine enough for the delays of a fading channel, which are rounded to samples.
constexpr double fsk_rate_hz = 12'000;
constexpr double fm_rate_hz = 48'000;

navdat::Transmitter::Config navdat_config(const Service& service) {
    return {.format = service.format,
            .broadcast = {.navarea = service.navarea, .station = service.station},
            .tis_modulation = service.tis_modulation,
            .presignal_frames = service.presignal_frames};
}

void state_the_time(const Broadcast& broadcast, NavdatBroadcast& stated) {
    constexpr double longest_stated_min = 59;
    stated.start_hour = static_cast<int>(broadcast.start_unix_s / 3600 % 24);
    stated.start_minute = static_cast<int>(broadcast.start_unix_s / 60 % 60);
    const double from_the_minute_s = static_cast<double>(broadcast.start_unix_s % 60) + broadcast.duration_s;
    stated.duration_min = static_cast<int>(std::min(std::ceil(from_the_minute_s / 60), longest_stated_min));

    const std::chrono::year_month_day date{std::chrono::sys_days{std::chrono::days{broadcast.start_unix_s / 86400}}};
    if (date.year() == std::chrono::year{1970}) return;  // The run has no place in the calendar.
    stated.month = static_cast<int>(static_cast<unsigned>(date.month()));
    stated.day = static_cast<int>(static_cast<unsigned>(date.day()));
}

std::vector<navdat::OutgoingMessage> navdat_messages(std::span<const Item> items) {
    constexpr std::int64_t highest_count = 15;  // M.2058-1 Table 25
    std::vector<navdat::OutgoingMessage> messages;
    for (const Item& item : items) {
        messages.push_back({{item.content->bytes.begin(), item.content->bytes.end()},
                            item.subject,
                            item.number.value_or(1),
                            item.priority,
                            item.to,
                            static_cast<int>(std::min(item.copy, highest_count)),
                            item.content->file_name});
    }
    return messages;
}

/// Between messages the phasing is shorter, and the end of the emission is signalled once (ITU-R M.540).
std::vector<std::uint8_t> navtex_bits(const Service& service, std::span<const Item> items) {
    constexpr double phasing_between_s = 5;
    std::vector<navtex::Symbol> symbols;
    for (const Item& item : items) {
        navtex::Broadcast message{identifier(System::navtex, item), item.content->bytes, service.phasing_s};
        if (&item != &items.front()) message.phasing_s = std::min(service.phasing_s, phasing_between_s);
        if (&item != &items.back()) message.closing_s = 0;
        const std::vector<navtex::Symbol> more = navtex::to_symbols(message);
        symbols.insert(symbols.end(), more.begin(), more.end());
    }
    return navtex::to_bits(symbols);
}

}  // namespace

double duration_s(const Service& service, std::span<const Item> items) {
    if (service.system == System::navtex) return static_cast<double>(navtex_bits(service, items).size()) / navtex::baud;
    if (service.system == System::dsc) {
        constexpr double coarse_rate_hz = 2400;
        const auto medium = service.is_vhf() ? dsc::Medium::vhf_audio : dsc::Medium::hf;
        const auto samples = dsc::make_transmitter(items.front().call, medium, coarse_rate_hz)->read_all();
        return static_cast<double>(samples.size()) / coarse_rate_hz;
    }
    navdat::Transmitter::Config config = navdat_config(service);
    config.shaping = navdat::Transmitter::Shaping::none;
    return navdat::Transmitter(config, navdat_messages(items)).duration_s();
}

std::unique_ptr<dsp::Transmitter> make_transmitter(const Service& service, const Broadcast& broadcast, Stage stage) {
    if (service.system == System::navtex) {
        return std::make_unique<dsp::FskModulator>(
            dsp::FskModulator::Config{fsk_rate_hz, navtex::baud, navtex::shift_hz},
            navtex_bits(service, broadcast.items));
    }
    if (service.system == System::dsc) {
        const dsc::Call& call = broadcast.items.front().call;
        if (!service.is_vhf()) return dsc::make_transmitter(call, dsc::Medium::hf, fsk_rate_hz);
        return dsc::make_transmitter(call, stage == Stage::radio ? dsc::Medium::vhf_fm : dsc::Medium::vhf_audio,
                                     fm_rate_hz);
    }
    navdat::Transmitter::Config config = navdat_config(service);
    state_the_time(broadcast, config.broadcast);
    return std::make_unique<navdat::Transmitter>(config, navdat_messages(broadcast.items));
}

}  // namespace navwatch::shore
