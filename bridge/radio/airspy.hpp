#pragma once

#include <memory>

#include "bridge/radio/device.hpp"
#include "bridge/radio/usb_pool.hpp"

namespace navwatch::bridge {

std::unique_ptr<Device> open_airspy_hf(UsbPool::Lease radio);
std::unique_ptr<Device> open_airspy(UsbPool::Lease radio);  ///< R2 and Mini.

}  // namespace navwatch::bridge
