#pragma once

#include <memory>

#include "bridge/radio/device.hpp"
#include "bridge/radio/usb_pool.hpp"

namespace navwatch::bridge {

std::unique_ptr<Device> open_rtl_sdr(UsbPool::Lease radio);

/// Whether the librtlsdr that is loaded knows the model. One that does not opens it and tunes it wrongly.
bool librtlsdr_drives(tuning::Model model);

}  // namespace navwatch::bridge
