#include "tools/benchmarks/navdat/trial.hpp"

#include <fmt/format.h>

#include <map>

#include "core/navdat/observer.hpp"

namespace navwatch::navdat::bench {
namespace {

constexpr std::size_t broadcast_frames = 100;

/// The payload of each block that was decoded, by its place in the broadcast.
struct Payloads : Observer {
    std::map<std::size_t, fec::Bytes> blocks;

    void on_frame(const FrameReport& report) override {
        // Each broadcast starts within its recording's first half frame.
        const auto frame = static_cast<std::size_t>(std::lround(report.timing.start / frame_samples - 0.25));
        for (std::size_t i = 0; i < report.blocks.size(); ++i) {
            if (!report.blocks[i].has_payload()) continue;
            blocks[frame * report.blocks.size() + i] = bytes_from_payload(report.blocks[i].payload, {});
        }
    }
};

void add_broadcast(const Scene& scene, double es_n0_db, std::uint64_t seed, Losses& losses) {
    const std::size_t block_bytes = block_size(scene.format).payload_bytes();
    const std::size_t blocks = broadcast_frames * blocks_per_frame(scene.format.modulation);
    const std::size_t longest_bytes = scene.format.profile == Profile::jtt ? 65000 : SIZE_MAX;
    const OutgoingMessage message{air::random_bytes(std::min(blocks * block_bytes * 95 / 100, longest_bytes), seed)};
    const air::Signal sent = air::joined(
        {air::Signal(dsp::Random(seed).below(frame_samples / 2)),
         air::send({.format = scene.format, .presignal_frames = 0, .conventions = scene.conventions}, {message})});
    air::Channel channel = air::noisy(scene.format, es_n0_db, seed);
    channel.paths = scene.paths;
    channel.lightning = scene.lightning;

    auto payloads = std::make_shared<Payloads>();
    air::receive(scene.receive(sent, channel), {.make_observer = [&] { return payloads; }}, 1U << 20);

    StreamWriter stream({.block_bytes = block_bytes, .profile = scene.format.profile});
    stream.add(message);
    for (std::size_t place = 0; stream.blocks_waiting() > 0; ++place, ++losses.sent) {
        const fec::Bytes expected = stream.next_block();
        const auto decoded = payloads->blocks.find(place);
        if (decoded != payloads->blocks.end() && decoded->second == expected) continue;
        ++losses.lost;
        if (decoded != payloads->blocks.end()) ++losses.wrong;
    }
}

}  // namespace

Losses count_losses(const Scene& scene, double es_n0_db, std::size_t blocks, std::size_t enough_lost) {
    Losses losses;
    for (std::uint64_t seed = 1; losses.sent < blocks && losses.lost < enough_lost; ++seed) {
        add_broadcast(scene, es_n0_db, seed, losses);
    }
    return losses;
}

std::optional<double> print_curve(const Scene& scene, double from_db, double step_db, std::size_t blocks) {
    constexpr double target = 0.01;
    constexpr int most_points = 30;
    double share_before = 0;
    for (int point = 0; point < most_points; ++point) {
        const double es_n0_db = from_db + point * step_db;
        const Losses losses = count_losses(scene, es_n0_db, blocks, blocks / 40);
        fmt::print("  {:.1f} dB {:.2f}%{}", es_n0_db, 100 * losses.share(),
                   losses.wrong > 0 ? fmt::format(" ({} WRONG)", losses.wrong) : "");

        const double share = std::max(losses.share(), 0.5 / static_cast<double>(losses.sent));
        if (share < target) {
            if (point == 0) break;
            return es_n0_db - step_db * std::log(target / share) / std::log(share_before / share);
        }
        share_before = share;
    }
    return std::nullopt;
}

}  // namespace navwatch::navdat::bench
