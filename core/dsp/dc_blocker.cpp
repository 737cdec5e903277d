#include "core/dsp/dc_blocker.hpp"

#include <algorithm>

#include "core/dsp/simd.hpp"

namespace navwatch::dsp {
namespace {

constexpr int blocks_averaged = 100;
/// The mean of n samples of noise has 1/n of its power; an offset is believed well above that.
constexpr float significance = 12;

struct Sums {
    Sample value;
    float power = 0;
};

NAVWATCH_SIMD_CLONES
Sums sum_up(std::span<const Sample> block) {
    Floats values{};
    Floats squares{};
    std::size_t i = 0;
    for (; i + samples_per_vector <= block.size(); i += samples_per_vector) {
        const Floats x = load(reinterpret_cast<const float*>(&block[i]));
        values += x;
        squares += x * x;
    }
    Sums sums;
    for (std::size_t lane = 0; lane < float_lanes; lane += 2) {
        sums.value += Sample(values[lane], values[lane + 1]);
        sums.power += squares[lane] + squares[lane + 1];
    }
    for (; i < block.size(); ++i) {
        sums.value += block[i];
        sums.power += power(block[i]);
    }
    return sums;
}

}  // namespace

void DcBlocker::process(std::span<Sample> block) {
    if (block.empty()) return;
    const Sums sums = sum_up(block);
    const auto length = static_cast<float>(block.size());
    blocks_ = std::min(blocks_ + 1, blocks_averaged);
    const auto blocks = static_cast<float>(blocks_);
    mean_ += (sums.value / length - mean_) / blocks;
    power_ += (sums.power / length - power_) / blocks;
    if (power(mean_) * length * blocks <= significance * power_) return;
    const Sample offset = mean_;
    for (Sample& sample : block) sample -= offset;
}

}  // namespace navwatch::dsp
