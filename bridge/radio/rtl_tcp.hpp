#pragma once

#include <memory>
#include <stop_token>

#include "bridge/radio/device.hpp"
#include "bridge/radio/options.hpp"

namespace navwatch::bridge {

/// Connects and waits for the server's greeting: some seconds at worst, or until `stop`.
std::unique_ptr<Device> open_rtl_tcp(const RadioSpec& spec, const std::stop_token& stop);

}  // namespace navwatch::bridge
