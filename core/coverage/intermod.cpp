#include "core/coverage/intermod.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "core/recording/quantity.hpp"
#include "core/recording/text.hpp"

namespace navwatch::coverage {
namespace {

struct EmissionKind {
    std::string_view name;
    double low_hz;  ///< From the channel's frequency.
    double high_hz;
};

/// The bandwidths of M.1467-1 Table 1, and NAVDAT's widest.
constexpr EmissionKind emission_kinds[] = {
    {"usb", 0, 3000}, {"lsb", -3000, 0}, {"fsk", -150, 150}, {"navdat", -5000, 5000}, {"carrier", 0, 0},
};

constexpr double dsc_distress_khz[] = {2187.5, 4207.5, 6312, 8414.5, 12577, 16804.5};
constexpr double other_fsk_khz[] = {2174.5, 2177, 2189.5, 4209.5};

std::string_view usual_kind(double frequency_hz) {
    const auto here = [&](double khz) { return khz * 1e3 == frequency_hz; };
    if (here(500) || here(4226)) return "navdat";
    const bool fsk = frequency_hz < 1605e3 ||
                     std::any_of(std::begin(dsc_distress_khz), std::end(dsc_distress_khz), here) ||
                     std::any_of(std::begin(other_fsk_khz), std::end(other_fsk_khz), here);
    return fsk ? "fsk" : "usb";
}

/// Tries every way to share an order among the transmitters.
class ProductSearch {
public:
    ProductSearch(std::span<const Emission> transmitters, std::span<const Emission> watches, std::size_t most_listed)
        : transmitters_(transmitters), watches_(watches), most_listed_(most_listed), multiples_(transmitters.size()) {}

    void add_order(int order) {
        order_ = order;
        extend(0, order, 0, 0);
    }

    [[nodiscard]] const Products& products() const { return products_; }

private:
    void extend(std::size_t first, int left, double low_hz, double high_hz) {
        if (left == 0) return check(low_hz, high_hz);
        for (std::size_t i = first; i < transmitters_.size(); ++i) {
            const Emission& emission = transmitters_[i];
            for (int n = 1; n <= left; ++n) {
                multiples_[i] = n;
                extend(i + 1, left - n, low_hz + n * emission.low_hz, high_hz + n * emission.high_hz);
                multiples_[i] = -n;
                extend(i + 1, left - n, low_hz - n * emission.high_hz, high_hz - n * emission.low_hz);
            }
            multiples_[i] = 0;
        }
    }

    void check(double low_hz, double high_hz) {
        for (std::size_t watch = 0; watch < watches_.size() && high_hz > 0; ++watch) {
            if (low_hz > watches_[watch].high_hz || high_hz < watches_[watch].low_hz) continue;
            if (++products_.count <= most_listed_)
                products_.listed.push_back({multiples_, order_, low_hz, high_hz, watch});
        }
    }

    std::span<const Emission> transmitters_;
    std::span<const Emission> watches_;
    std::size_t most_listed_;
    std::vector<int> multiples_;
    int order_ = 0;
    Products products_;
};

}  // namespace

Emission parse_emission(std::string_view text) {
    const std::size_t colon = std::min(text.find(':'), text.size());
    const std::string_view figures = recording::trim(text.substr(0, colon));
    const auto kilohertz = recording::parse_number(figures);
    const double hz = std::round(kilohertz ? *kilohertz * 1e3 : recording::parse_hertz(figures).value_or(0));
    if (hz < 10e3 || hz > 200e6) {
        throw std::invalid_argument(
            fmt::format("{} is not a frequency from 10 to 200000 kHz", recording::quote(figures)));
    }
    const std::string kind = recording::to_lower(colon == text.size() ? usual_kind(hz) : text.substr(colon + 1));
    for (const EmissionKind& known : emission_kinds) {
        if (known.name == kind) return {hz, kind, hz + known.low_hz, hz + known.high_hz};
    }
    const auto width_hz = recording::parse_hertz(kind);
    if (!width_hz || *width_hz < 0 || *width_hz > hz) {
        throw std::invalid_argument(
            fmt::format("{} is not usb, lsb, fsk, navdat, carrier or a width in Hz", recording::quote(kind)));
    }
    return {hz, fmt::format("{:g} Hz wide", *width_hz), hz - *width_hz / 2, hz + *width_hz / 2};
}

std::vector<Emission> watch_channels() {
    std::vector<Emission> channels{parse_emission("2182")};
    for (const double khz : dsc_distress_khz) channels.push_back(parse_emission(fmt::to_string(khz)));
    return channels;
}

Products find_products(std::span<const Emission> transmitters, std::span<const Emission> watches, int highest_order,
                       std::size_t most_listed) {
    ProductSearch search(transmitters, watches, most_listed);
    for (int order = 2; order <= highest_order; ++order) search.add_order(order);
    return search.products();
}

}  // namespace navwatch::coverage
