// The part of libusb that Navwatch and the radios' libraries call, for LD_PRELOAD.

#include <fcntl.h>
#include <libusb.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <deque>
#include <thread>

#include "tests/stand_ins/libusb/bus.hpp"

using navwatch::stand_in::PluggedRadio;
using Clock = std::chrono::steady_clock;

// NOLINTBEGIN(readability-identifier-naming, readability-inconsistent-declaration-parameter-name)

struct libusb_context {
    std::mutex mutex;
    std::deque<libusb_transfer*> submitted;
    std::deque<libusb_transfer*> cancelled;
    Clock::time_point streamed_until;
    Clock::time_point last_completion;
    std::deque<std::unique_ptr<libusb_device>> devices;
};

struct libusb_device {
    libusb_context* context;
    PluggedRadio* radio;
};

struct libusb_device_handle {
    libusb_device* device;
    int file;  ///< Locked while the interface is claimed, which other processes see too.
    bool driver_detached = false;

    [[nodiscard]] PluggedRadio& radio() const { return *device->radio; }
};

namespace {

/// Takes the next transfer that is over by `deadline`, waiting for it; null if there is none.
libusb_transfer* await_transfer(libusb_context& context, Clock::time_point deadline) {
    const auto take = [](std::deque<libusb_transfer*>& queue, libusb_transfer_status status) {
        libusb_transfer* transfer = queue.front();
        queue.pop_front();
        transfer->status = status;
        transfer->actual_length = status == LIBUSB_TRANSFER_COMPLETED ? transfer->length : 0;
        return transfer;
    };
    for (;; std::this_thread::sleep_for(std::chrono::milliseconds(2))) {
        const std::lock_guard lock(context.mutex);
        const Clock::time_point now = Clock::now();
        if (!context.cancelled.empty()) return take(context.cancelled, LIBUSB_TRANSFER_CANCELLED);
        if (!context.submitted.empty()) {
            const libusb_transfer& next = *context.submitted.front();
            PluggedRadio& radio = next.dev_handle->radio();
            const std::chrono::nanoseconds lasts(std::llround(1e9 * radio.seconds_for(next.length)));
            if (!radio.attached()) return take(context.submitted, LIBUSB_TRANSFER_NO_DEVICE);
            // After a busy machine has held it up, it catches up gently: a burst would overflow the Airspys' queues.
            if (context.streamed_until + lasts <= now && context.last_completion + lasts / 3 <= now) {
                context.last_completion = now;
                context.streamed_until += lasts;
                return take(context.submitted, LIBUSB_TRANSFER_COMPLETED);
            }
        }
        if (now >= deadline) return nullptr;
    }
}

}  // namespace

extern "C" {

int libusb_init(libusb_context** context) {
    *context = new libusb_context;
    return 0;
}

void libusb_exit(libusb_context* context) {
    delete context;
}

ssize_t libusb_get_device_list(libusb_context* context, libusb_device*** list) {
    const std::vector<PluggedRadio*> radios = navwatch::stand_in::plugged_radios();
    *list = new libusb_device*[radios.size() + 1]();
    for (std::size_t i = 0; i < radios.size(); ++i) {
        (*list)[i] = context->devices.emplace_back(new libusb_device{context, radios[i]}).get();
    }
    return static_cast<ssize_t>(radios.size());
}

void libusb_free_device_list(libusb_device** list, int /*unref*/) {
    delete[] list;
}

int libusb_get_device_descriptor(libusb_device* device, libusb_device_descriptor* descriptor) {
    *descriptor = {.idVendor = device->radio->vendor,
                   .idProduct = device->radio->product,
                   .iManufacturer = 1,
                   .iProduct = 2,
                   .iSerialNumber = 3};
    return 0;
}

std::uint8_t libusb_get_bus_number(libusb_device* /*device*/) {
    return 1;
}

std::uint8_t libusb_get_device_address(libusb_device* device) {
    return std::stoi(device->radio->file.filename());
}

int libusb_open(libusb_device* device, libusb_device_handle** handle) {
    if (device->radio->fault == "no_permission") return LIBUSB_ERROR_ACCESS;
    const int file = open(device->radio->file.c_str(), O_RDONLY | O_CLOEXEC);
    if (file < 0) return LIBUSB_ERROR_NO_DEVICE;
    *handle = new libusb_device_handle{device, file};
    return 0;
}

void libusb_close(libusb_device_handle* handle) {
    close(handle->file);
    delete handle;
}

libusb_device* libusb_get_device(libusb_device_handle* handle) {
    return handle->device;
}

int libusb_get_string_descriptor_ascii(libusb_device_handle* handle, std::uint8_t index, unsigned char* data,
                                       int size) {
    const std::size_t length = handle->radio().strings.at(index - 1).copy(reinterpret_cast<char*>(data), size - 1);
    data[length] = 0;
    return static_cast<int>(length);
}

int libusb_kernel_driver_active(libusb_device_handle* handle, int /*interface*/) {
    return handle->radio().fault.starts_with("driver") && !handle->driver_detached;
}

int libusb_detach_kernel_driver(libusb_device_handle* handle, int /*interface*/) {
    handle->driver_detached = handle->radio().fault != "driver_stuck";
    return handle->driver_detached ? 0 : LIBUSB_ERROR_ACCESS;
}

int libusb_attach_kernel_driver(libusb_device_handle* handle, int /*interface*/) {
    handle->driver_detached = false;
    return 0;
}

int libusb_claim_interface(libusb_device_handle* handle, int interface) {
    const bool free =
        libusb_kernel_driver_active(handle, interface) == 0 && flock(handle->file, LOCK_EX | LOCK_NB) == 0;
    return free ? 0 : LIBUSB_ERROR_BUSY;
}

int libusb_release_interface(libusb_device_handle* handle, int /*interface*/) {
    return flock(handle->file, LOCK_UN);
}

int libusb_set_configuration(libusb_device_handle* /*handle*/, int /*configuration*/) {
    return 0;
}

int libusb_set_interface_alt_setting(libusb_device_handle* /*handle*/, int /*interface*/, int /*setting*/) {
    return 0;
}

int libusb_clear_halt(libusb_device_handle* /*handle*/, unsigned char /*endpoint*/) {
    return 0;
}

int libusb_reset_device(libusb_device_handle* /*handle*/) {
    return 0;
}

unsigned char* libusb_dev_mem_alloc(libusb_device_handle* /*handle*/, std::size_t /*size*/) {
    return nullptr;
}

int libusb_control_transfer(libusb_device_handle* handle, std::uint8_t type, std::uint8_t request, std::uint16_t value,
                            std::uint16_t index, unsigned char* data, std::uint16_t size, unsigned /*timeout*/) {
    if (!handle->radio().attached()) return LIBUSB_ERROR_NO_DEVICE;
    const bool to_host = (type & LIBUSB_ENDPOINT_IN) != 0;
    if (to_host) std::fill_n(data, size, 0);
    return handle->radio().control({to_host, request, value, index, {data, size}}) ? int{size} : LIBUSB_ERROR_PIPE;
}

libusb_transfer* libusb_alloc_transfer(int /*packets*/) {
    return static_cast<libusb_transfer*>(std::calloc(1, sizeof(libusb_transfer)));
}

void libusb_free_transfer(libusb_transfer* transfer) {
    std::free(transfer);
}

int libusb_submit_transfer(libusb_transfer* transfer) {
    if (!transfer->dev_handle->radio().attached()) return LIBUSB_ERROR_NO_DEVICE;
    libusb_context& context = *transfer->dev_handle->device->context;
    const std::lock_guard lock(context.mutex);
    if (context.submitted.empty()) context.streamed_until = Clock::now();
    context.submitted.push_back(transfer);
    return 0;
}

int libusb_cancel_transfer(libusb_transfer* transfer) {
    libusb_context& context = *transfer->dev_handle->device->context;
    const std::lock_guard lock(context.mutex);
    if (std::erase(context.submitted, transfer) == 0) return LIBUSB_ERROR_NOT_FOUND;
    context.cancelled.push_back(transfer);
    return 0;
}

int libusb_handle_events_timeout_completed(libusb_context* context, timeval* timeout, int* /*completed*/) {
    const auto wait = std::chrono::seconds(timeout->tv_sec) + std::chrono::microseconds(timeout->tv_usec);
    libusb_transfer* transfer = await_transfer(*context, Clock::now() + wait);
    if (transfer == nullptr) return 0;
    transfer->dev_handle->radio().stream({transfer->buffer, static_cast<std::size_t>(transfer->actual_length)});
    transfer->callback(transfer);
    return 0;
}

}  // extern "C"

// NOLINTEND(readability-identifier-naming, readability-inconsistent-declaration-parameter-name)
