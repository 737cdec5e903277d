#pragma once

#include "core/dsp/fft.hpp"
#include "core/dsp/resampler.hpp"
#include "tests/core/navdat/air.hpp"

/// The quality of a transmitter's signal, measured without the decoder.
namespace navwatch::navdat::air {

/// Of the envelope, between the samples too.
inline double crest_factor_db(const Signal& signal) {
    dsp::Resampler up({.input_rate_hz = baseband_rate_hz, .output_rate_hz = 8 * baseband_rate_hz, .passband_hz = 5400});
    Signal fine;
    up.process(signal, fine);
    double peak = 0;
    double sum = 0;
    for (const dsp::Sample sample : fine) {
        peak = std::max<double>(peak, dsp::power(sample));
        sum += dsp::power(sample);
    }
    return dsp::to_db(peak * static_cast<double>(fine.size()) / sum);
}

/// The highest power density beyond ±`edge_hz`, beside that within ±200 Hz.
inline double skirt_db(const Signal& signal, double edge_hz) {
    constexpr int size = 1200;
    dsp::Fft fft(size);
    Signal segment(size);
    Signal spectrum(size);
    std::vector<double> density(size);
    for (std::size_t from = size; from + 2 * size < signal.size(); from += size) {
        for (int i = 0; i < size; ++i) segment[i] = signal[from + i] * (1 - dsp::phasor(1.0 * i / size).real());
        fft.transform(segment, spectrum);
        for (int i = 0; i < size; ++i) density[i] += dsp::power(spectrum[i]);
    }
    const std::ptrdiff_t edge = std::lround(edge_hz * size / baseband_rate_hz);
    double inside = 0;
    for (int i = 1; i <= 20; ++i) inside += (density[i] + density[size - i]) / 40;
    return dsp::to_db(*std::max_element(density.begin() + edge, density.end() - edge) / inside);
}

/// How far the cells of `signal` lie from those of `plain`, with the window in the middle of the guard.
inline double mer_db(const Signal& signal, const Signal& plain, const Format& format) {
    const Numerology& shape = numerology(format.mode);
    dsp::Fft fft(shape.useful);
    Signal cells(shape.useful);
    Signal ideal(shape.useful);
    double power = 0;
    double error = 0;
    for (std::size_t from = shape.guard / 2; from + shape.useful <= plain.size(); from += shape.symbol()) {
        fft.transform(std::span(signal).subspan(from, shape.useful), cells);
        fft.transform(std::span(plain).subspan(from, shape.useful), ideal);
        for (int k = -shape.highest_carrier(format.bandwidth); k <= shape.highest_carrier(format.bandwidth); ++k) {
            power += dsp::power(ideal[modulo(k, shape.useful)]);
            error += dsp::power(cells[modulo(k, shape.useful)] - ideal[modulo(k, shape.useful)]);
        }
    }
    return dsp::to_db(power / error);
}

}  // namespace navwatch::navdat::air
