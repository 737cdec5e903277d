#include "core/navdat/modulator.hpp"

#include <algorithm>

#include "core/navdat/qam.hpp"

namespace navwatch::navdat {

Modulator::Modulator(const Format& format, const Mis& mis, const Tis& tis, const Conventions& conventions)
    : format_(format),
      conventions_(conventions),
      layout_(format.mode, format.bandwidth, conventions),
      code_(ldpc_code(format, conventions)),
      signalling_(signalling_values(mis, tis, conventions)),
      fft_(layout_.shape().useful, dsp::Fft::Direction::inverse) {}

std::vector<dsp::Sample> Modulator::data_values(std::span<const fec::Bits> payloads, std::size_t count) const {
    fec::Bits bits;
    for (const fec::Bits& information : seal_frame(payloads, format_.profile, conventions_)) {
        const fec::Bits block = code_.encode(information);
        bits.insert(bits.end(), block.begin(), block.end());
    }
    std::vector<dsp::Sample> values = Qam(format_.modulation, conventions_).map(bits);
    const fec::Bits filler_bits = Conventions{}.dispersal_sequence(2 * (count - values.size()));
    const auto filler = Qam(Modulation::qam_4, conventions_).map(filler_bits);
    values.insert(values.end(), filler.begin(), filler.end());
    return values;
}

Grid<dsp::Sample> Modulator::cells(FrameKind kind, std::span<const fec::Bits> payloads) const {
    Grid<dsp::Sample> grid(0, layout_.symbols(), layout_.highest_carrier());
    for (int s = 0; s < layout_.symbols(); ++s) {
        const auto references = layout_.references(kind, s);
        std::copy(references.begin(), references.end(), grid.row(s).begin());
    }
    const auto place = [&](const std::vector<Cell>& cells, const std::vector<dsp::Sample>& values) {
        for (std::size_t i = 0; i < cells.size(); ++i) grid[cells[i]] = values[i];
    };
    if (kind == FrameKind::head) {
        place(layout_.signalling_cells(conventions_.signalling_cell_order, format_.profile), signalling_);
    }
    const std::vector<Cell> data = layout_.data_cells(kind, conventions_.cell_order, format_.profile);
    place(data, data_values(payloads, data.size()));
    return grid;
}

void Modulator::modulate(const Grid<dsp::Sample>& cells, std::vector<dsp::Sample>& out) {
    const Numerology& shape = layout_.shape();
    const auto scale = static_cast<float>(1 / std::sqrt(layout_.symbol_power()));
    std::vector<dsp::Sample> spectrum(fft_.size());
    std::vector<dsp::Sample> symbol(fft_.size());
    for (int s = cells.first_symbol(); s < cells.end_symbol(); ++s) {
        for (int k = -cells.highest_carrier(); k <= cells.highest_carrier(); ++k) {
            spectrum[modulo(k, shape.useful)] = scale * cells[{s, k}];
        }
        fft_.transform(spectrum, symbol);
        out.insert(out.end(), symbol.end() - shape.guard, symbol.end());
        out.insert(out.end(), symbol.begin(), symbol.end());
    }
}

}  // namespace navwatch::navdat
