#pragma once

#include <span>
#include <vector>

#include "core/tuning/setup.hpp"

namespace navwatch::tuning {

enum class Attention { constant, scanned };

/// A channel that the user wants heard.
struct Wish {
    Channel channel;
    Attention attention = Attention::constant;
};

/// The wishes, most wanted first. `watched` replaces the maritime channels that are wanted by default; `scanned_hz`
/// adds NAVDAT frequencies to the scan.
std::vector<Wish> list_wishes(std::span<const Channel> watched = {}, std::span<const double> scanned_hz = {});

}  // namespace navwatch::tuning
