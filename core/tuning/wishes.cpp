#include "core/tuning/wishes.hpp"

#include <algorithm>

namespace navwatch::tuning {
namespace {

/// ITU-R M.2058-1, A3-4.1, has a receiver keep 500 and 4226 kHz and scan the other NAVDAT channels. The NAVTEX and DSC
/// channels beside those two come free with them.
constexpr Wish default_wishes[] = {
    {{System::navtex, 490e3}},
    {{System::navdat, 500e3}},
    {{System::navtex, 518e3}},
    {{System::navdat, 4226e3}},
    {{System::navtex, 4209.5e3}},
    {{System::dsc, 4207.5e3}},
    {{System::navdat, 6337.5e3}, Attention::scanned},
    {{System::navdat, 8443e3}, Attention::scanned},
    {{System::navdat, 12663.5e3}, Attention::scanned},
    {{System::navdat, 16909.5e3}, Attention::scanned},
    {{System::navdat, 22450.5e3}, Attention::scanned},
    {{System::dsc, 156.525e6}},
};

}  // namespace

std::vector<Wish> list_wishes(std::span<const Channel> watched, std::span<const double> scanned_hz) {
    std::vector<Wish> wishes;
    const auto add = [&](const Wish& wish) {
        const auto same = [&](const Wish& other) { return same_channel(wish.channel, other.channel); };
        if (std::none_of(wishes.begin(), wishes.end(), same)) wishes.push_back(wish);
    };
    if (watched.empty()) wishes.assign(std::begin(default_wishes), std::end(default_wishes));
    for (const Channel& channel : watched) add({channel});
    for (const double frequency_hz : scanned_hz) add({{System::navdat, frequency_hz}, Attention::scanned});
    return wishes;
}

}  // namespace navwatch::tuning
