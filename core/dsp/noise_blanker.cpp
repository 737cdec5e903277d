#include "core/dsp/noise_blanker.hpp"

#include <algorithm>

#include "core/dsp/simd.hpp"

namespace navwatch::dsp {
namespace {

constexpr double slice_s = 0.25e-3;
constexpr std::size_t slices_per_block = 120;
/// A crash is noise too: once it is found, it is followed outward through slices this much weaker than the threshold.
constexpr float skirt = 0.4F;

float slice_energy(const Sample* from, const Sample* to) {
    Quad sums[2]{};
    for (; to - from >= 4; from += 4) {
        const Quad low = load_quad(reinterpret_cast<const float*>(from));
        const Quad high = load_quad(reinterpret_cast<const float*>(from + 2));
        sums[0] += low * low;
        sums[1] += high * high;
    }
    const Quad both = sums[0] + sums[1];
    float sum = (both[0] + both[2]) + (both[1] + both[3]);
    for (; from != to; ++from) sum += power(*from);
    return sum;
}

}  // namespace

NoiseBlanker::NoiseBlanker(const Config& config)
    : threshold_(static_cast<float>(from_db(config.threshold_db))),
      slice_length_(std::max<std::size_t>(1, std::lround(slice_s * config.sample_rate_hz))),
      block_length_(slice_length_ * slices_per_block) {}

void NoiseBlanker::measure(Block& block) {
    block.slice_power.clear();
    for (std::size_t from = 0; from < block.samples.size(); from += slice_length_) {
        const std::size_t to = std::min(from + slice_length_, block.samples.size());
        block.slice_power.push_back(slice_energy(&block.samples[from], block.samples.data() + to));
    }
    scratch_ = block.slice_power;
    const auto middle = scratch_.begin() + static_cast<std::ptrdiff_t>(scratch_.size() / 2);
    std::nth_element(scratch_.begin(), middle, scratch_.end());
    block.median = scratch_.empty() ? 0 : *middle;
}

void NoiseBlanker::advance(std::vector<Sample>& out) {
    measure(next_);
    const float limit = threshold_ * std::max({previous_median_, current_.median, next_.median});
    const std::vector<float>& slices = current_.slice_power;
    for (std::size_t from = 0; from < slices.size();) {
        std::size_t to = from;
        bool crash = in_crash_;
        for (; to < slices.size() && slices[to] > skirt * limit; ++to) crash = crash || slices[to] > limit;
        if (crash) {
            const auto at = [&](std::size_t slice) {
                return current_.samples.data() + std::min(slice * slice_length_, current_.samples.size());
            };
            std::fill(at(from), at(to), Sample{});
        }
        in_crash_ = crash && to == slices.size();
        from = to + 1;
    }
    out.insert(out.end(), current_.samples.begin(), current_.samples.end());
    previous_median_ = current_.median;
    std::swap(current_, next_);
    next_.samples.clear();
}

void NoiseBlanker::process(std::span<const Sample> in, std::vector<Sample>& out) {
    while (!in.empty()) {
        const auto part = in.first(std::min(in.size(), block_length_ - next_.samples.size()));
        next_.samples.insert(next_.samples.end(), part.begin(), part.end());
        in = in.subspan(part.size());
        if (next_.samples.size() == block_length_) advance(out);
    }
}

void NoiseBlanker::finish(std::vector<Sample>& out) {
    advance(out);
    advance(out);
}

}  // namespace navwatch::dsp
