#include "core/dsp/fft.hpp"

#include <kissfft/kissfft.hh>

namespace navwatch::dsp {

struct Fft::Plan : kissfft<float> {
    using kissfft<float>::kissfft;
};

Fft::Fft(std::size_t size, Direction direction)
    : size_(size), plan_(std::make_unique<Plan>(size, direction == Direction::inverse)) {}

Fft::Fft(Fft&& other) noexcept = default;
Fft& Fft::operator=(Fft&& other) noexcept = default;
Fft::~Fft() = default;

void Fft::transform(std::span<const Sample> in, std::span<Sample> out) {
    plan_->transform(in.data(), out.data());
}

}  // namespace navwatch::dsp
