#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace navwatch::coverage {

inline constexpr std::size_t most_transmitters = 16;  ///< They have 37 million products to the ninth order.

/// A channel, and the spectrum that it takes.
struct Emission {
    double frequency_hz = 0;  ///< For a single sideband, the suppressed carrier.
    std::string kind;         ///< "usb"
    double low_hz = 0;
    double high_hz = 0;
};

/// Kilohertz, and perhaps a kind or a width in hertz: "2182", "2182:usb", "500:navdat", "518:400".
/// Throws std::invalid_argument.
Emission parse_emission(std::string_view text);

/// 2182 kHz and the DSC distress channels of MF and HF.
std::vector<Emission> watch_channels();

struct Product {
    std::vector<int> multiples;  ///< Of each transmitter's frequency.
    int order = 0;
    double low_hz = 0;
    double high_hz = 0;
    std::size_t watch = 0;  ///< The channel that it falls on.
};

struct Products {
    std::vector<Product> listed;  ///< The lowest orders first.
    std::uint64_t count = 0;      ///< With those that are not listed.
};

/// The harmonics and the mixing products, from the second order up, whose spectrum reaches into a watch channel.
Products find_products(std::span<const Emission> transmitters, std::span<const Emission> watches, int highest_order,
                       std::size_t most_listed);

}  // namespace navwatch::coverage
