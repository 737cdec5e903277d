#include "core/dsp/periodogram.hpp"

#include <algorithm>

namespace navwatch::dsp {

Periodogram::Periodogram(std::size_t size, std::size_t hop)
    : hop_(hop), fft_(size), window_(size), windowed_(size), bins_(size), sum_(size) {
    const auto length = static_cast<double>(size);
    for (std::size_t i = 0; i < size; ++i) {
        window_[i] = static_cast<float>((1 - std::cos(two_pi * static_cast<double>(i) / length)) / length);
    }
}

void Periodogram::add_frame() {
    const std::size_t size = fft_.size();
    for (std::size_t i = 0; i < size; ++i) windowed_[i] = pending_[i] * window_[i];
    fft_.transform(windowed_, bins_);
    for (std::size_t i = 0; i < size; ++i) sum_[i] += power(bins_[i]);
    ++frames_;
    const std::size_t used = std::min(hop_, size);
    pending_.erase(pending_.begin(), pending_.begin() + static_cast<std::ptrdiff_t>(used));
    to_skip_ = hop_ - used;
}

void Periodogram::process(std::span<const Sample> in) {
    while (in.size() > to_skip_) {
        in = in.subspan(to_skip_);
        to_skip_ = 0;
        const auto part = in.first(std::min(in.size(), fft_.size() - pending_.size()));
        pending_.insert(pending_.end(), part.begin(), part.end());
        in = in.subspan(part.size());
        if (pending_.size() == fft_.size()) add_frame();
    }
    to_skip_ -= in.size();
}

std::vector<float> Periodogram::take() {
    const std::size_t size = fft_.size();
    const float scale = 1.0F / static_cast<float>(std::max<std::size_t>(frames_, 1));
    std::vector<float> mean(size);
    std::rotate_copy(sum_.begin(), sum_.end() - static_cast<std::ptrdiff_t>(size / 2), sum_.end(), mean.begin());
    for (float& value : mean) value *= scale;
    std::fill(sum_.begin(), sum_.end(), 0.0F);
    frames_ = 0;
    return mean;
}

}  // namespace navwatch::dsp
