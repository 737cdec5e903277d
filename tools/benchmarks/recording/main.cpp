// How fast recordings are read, and how time and memory grow with their length.
// Usage: tools/bench recording [GB], where GB is the size of the larger file: 8 unless given.

#include <fmt/format.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <ctime>
#include <utility>

#include "core/dsp/random.hpp"
#include "core/playback/player.hpp"
#include "core/playback/sample_stream.hpp"
#include "core/recording/text.hpp"
#include "tests/core/recording/fixtures.hpp"

namespace navwatch {
namespace {

constexpr double rate_hz = 2.4e6;

/// A header and then the same stretch over and over, so that gigabytes need no disk.
class LoopSource : public recording::ByteSource {
public:
    LoopSource(std::string header, std::string loop, std::uint64_t bytes)
        : header_(std::move(header)), loop_(std::move(loop)), bytes_(bytes) {}

    [[nodiscard]] std::optional<std::uint64_t> size() const override { return header_.size() + bytes_; }

    std::size_t read(std::uint64_t offset, std::span<std::uint8_t> out) override {
        const std::string_view rest = offset < header_.size()
                                          ? std::string_view(header_).substr(offset)
                                          : std::string_view(loop_).substr((offset - header_.size()) % loop_.size());
        return rest.copy(reinterpret_cast<char*>(out.data()), out.size());
    }

private:
    std::string header_;
    std::string loop_;
    std::uint64_t bytes_;
};

class LoopFiles : public test::MemoryFiles {
public:
    explicit LoopFiles(std::shared_ptr<LoopSource> source) : MemoryFiles({}), source_(std::move(source)) {}
    std::shared_ptr<recording::ByteSource> open(const std::string& /*name*/) override { return source_; }

private:
    std::shared_ptr<LoopSource> source_;
};

template <typename Value>
std::string noise(float level) {
    dsp::Random random(1);
    std::vector<Value> values(1 << 21);
    for (Value& value : values) value = static_cast<Value>(level * random.gaussian().real());
    return test::bytes_of(values);
}

double cpu_s() {
    return static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
}

void measure_reading() {
    constexpr std::uint64_t frames = 240'000'000;
    fmt::print("Reading and converting alone, at 2.4 MS/s\n{:<8}{:>8}{:>14}\n", "format", "MS/s", "x real time");
    for (const recording::RawFormat& raw : recording::raw_formats) {
        const std::string loop =
            raw.format.encoding == recording::Encoding::f32 ? noise<float>(0.1F) : noise<std::int16_t>(1000);
        LoopFiles files(std::make_shared<LoopSource>("", loop, frames * raw.format.frame_bytes()));
        playback::SampleStream stream(files, {{"band"}}, {.format = raw.format, .sample_rate_hz = rate_hz});
        const double start_s = cpu_s();
        double read = 0;
        while (const std::size_t count = stream.read().size()) read += static_cast<double>(count);
        const double speed_hz = read / (cpu_s() - start_s);
        fmt::print("{:<8}{:>8.0f}{:>14.0f}\n", raw.name, speed_hz / 1e6, speed_hz / rate_hz);
    }
}

/// Plays a WAV file whose 32-bit size may have wrapped. True if all of it was played.
bool play_wav(std::uint64_t bytes) {
    const std::string header =
        test::riff(test::pcm_format(2, rate_hz) + test::auxi(1'350'000) + "data" + test::u32(bytes));
    LoopFiles files(std::make_shared<LoopSource>(header, noise<std::int16_t>(1000), bytes));
    playback::Player player(files, {{"band.wav"}}, {});
    while (player.step()) player.take_messages();
    return std::abs(player.progress().played_s * rate_hz * 4 - static_cast<double>(bytes)) < 1;
}

struct Cost {
    double cpu_s;
    double peak_mb;
};

/// In a process of its own, so that the peak of memory is this run's alone.
Cost cost_of_playing(double gigabytes) {
    std::fflush(stdout);
    const pid_t child = fork();
    if (child == 0) _exit(play_wav(static_cast<std::uint64_t>(gigabytes * 1e9) / 4 * 4) ? 0 : 1);
    int status = 0;
    rusage usage{};
    if (child < 0 || wait4(child, &status, 0, &usage) < 0 || status != 0)
        throw std::runtime_error("the file was not played to its end");
    const auto seconds = [](timeval time) {
        return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
    };
    const Cost cost{seconds(usage.ru_utime) + seconds(usage.ru_stime),
                    static_cast<double>(usage.ru_maxrss) * 1024 / 1e6};
    fmt::print("{:<8.2f}{:>8.1f}{:>14.1f}{:>10.0f}\n", gigabytes, cost.cpu_s,
               gigabytes * 1e9 / 4 / rate_hz / cost.cpu_s, cost.peak_mb);
    return cost;
}

void measure_growth(double gigabytes) {
    fmt::print("Decoding a 16-bit WAV of noise, 150 to 2550 kHz, with the band search\n{:<8}{:>8}{:>14}{:>10}\n", "GB",
               "CPU s", "x real time", "peak MB");
    const Cost usual = cost_of_playing(gigabytes / 10);
    const Cost large = cost_of_playing(gigabytes);
    fmt::print("Ten times the size takes {:.1f} times the time and {:.2f} times the memory.\n\n",
               large.cpu_s / usual.cpu_s, large.peak_mb / usual.peak_mb);
}

}  // namespace
}  // namespace navwatch

int main(int argc, char** argv) {
    try {
        const double gigabytes = argc > 1 ? navwatch::recording::parse_number(argv[1]).value_or(0) : 8;
        if (gigabytes < 0.01 || gigabytes > 1000)
            throw std::invalid_argument("usage: tools/bench recording [GB], from 0.01 to 1000");
        navwatch::measure_growth(gigabytes);
        navwatch::measure_reading();
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 2;
    }
}
