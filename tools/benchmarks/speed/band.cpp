#include <fmt/format.h>

#include <cstdio>
#include <fstream>
#include <memory>
#include <set>
#include <stdexcept>

#include "core/receiver/receiver.hpp"
#include "tools/benchmarks/cpu_time.hpp"
#include "tools/benchmarks/speed/busy_band.hpp"
#include "tools/benchmarks/speed/parts.hpp"

namespace navwatch::bench {
namespace {

using Config = receiver::Receiver::Config;

constexpr int band_attempts = 5;

struct BandRun {
    double cpu_s = 0;
    int messages = 0;  ///< Complete ones.
};

Config watching(const receiver::Band& band) {
    return {.band = band, .channels = maritime_channels_in(band), .may_be_swapped = false};
}

BandRun run_natively(const Config& config) {
    const std::vector<std::uint8_t>& bytes = busy_band_bytes();
    std::vector<Message> messages;
    const auto receive = [&] {
        receiver::Receiver receiver(config);
        unpack_blocks(bytes, [&](std::span<const dsp::Sample> block) { receiver.process(block); });
        receiver.finish();
        messages = receiver.take_messages();
    };
    const double cpu_s = cpu_time_s(receive, band_attempts);
    std::erase_if(messages, [](const Message& message) { return !message.complete; });
    std::set<long> channels;
    for (const Message& message : messages) channels.insert(std::lround(message.frequency_hz / 3000));
    if (channels.size() != 4) throw std::runtime_error(fmt::format("{} channels of 4 gave a message", channels.size()));
    return {cpu_s, static_cast<int>(messages.size())};
}

/// The page's own module, in Node.
BandRun run_in_wasm(const std::string& path, const Config& config) {
    std::string command = fmt::format("node tools/benchmarks/speed/wasm.js {} {} {} {}", path, band_attempts,
                                      config.band.sample_rate_hz, *config.band.center_hz);
    for (const receiver::ChannelRequest& channel : config.channels) {
        command += fmt::format(" {}@{}", to_string(channel.system), channel.frequency_hz);
    }
    const std::unique_ptr<FILE, int (*)(FILE*)> output(popen(command.c_str(), "r"), pclose);
    BandRun run;
    if (!output || std::fscanf(output.get(), "%lf %d", &run.cpu_s, &run.messages) != 2) {
        throw std::runtime_error("this failed: " + command);
    }
    return run;
}

}  // namespace

void report_band() {
    const auto row = [](std::string_view name, const BandRun& run) {
        fmt::print("  {:<44}{:6.0f} times real time, {} messages\n", name, busy_band_s / run.cpu_s, run.messages);
    };
    fmt::print("\n2.4 MS/s of 8-bit I/Q with four busy channels, on one core\n");
    const BandRun watched = run_natively(watching(busy_band));
    row("the channels given", watched);
    row("the centre known, and the rest searched", run_natively({.band = busy_band}));
    const BandRun searched = run_natively({.band = {busy_band.sample_rate_hz}});
    row("all of it searched", searched);
    fmt::print("  A search costs {:.1f} times as much as the four channels alone.\n", searched.cpu_s / watched.cpu_s);
}

void report_wasm() {
    const std::string path = "build/busy-band.cu8";
    const std::vector<std::uint8_t>& bytes = busy_band_bytes();
    if (!std::ofstream(path, std::ios::binary).write(reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes))) {
        throw std::runtime_error("cannot write " + path);
    }
    const auto row = [&](std::string_view name, const Config& config) {
        const BandRun native = run_natively(config);
        const BandRun wasm = run_in_wasm(path, config);
        if (wasm.messages != native.messages) throw std::runtime_error("WebAssembly gave other messages");
        fmt::print("  {:<44}{:6.0f} times real time, {:.2f} times the native CPU time\n", name,
                   busy_band_s / wasm.cpu_s, wasm.cpu_s / native.cpu_s);
    };
    fmt::print("\nThe same band in WebAssembly\n");
    row("the channels given", watching(busy_band));
    row("the centre known, and the rest searched", {.band = busy_band});
    std::remove(path.c_str());
}

}  // namespace navwatch::bench
