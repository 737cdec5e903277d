#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "core/dsp/transmitter.hpp"
#include "core/shore/item.hpp"

namespace navwatch::shore {

/// Messages that go out together, after one pre-signal or phasing. A DSC call goes alone.
struct Broadcast {
    std::int64_t start_unix_s = 0;
    double duration_s = 0;
    std::vector<Item> items;
};

/// Which side of an FM radio the signal is on. It matters to VHF DSC alone.
enum class Stage { radio, audio };

/// How long the items take as one broadcast. Throws std::invalid_argument for one that cannot be sent.
double duration_s(const Service& service, std::span<const Item> items);

std::unique_ptr<dsp::Transmitter> make_transmitter(const Service& service, const Broadcast& broadcast,
                                                   Stage stage = Stage::radio);

}  // namespace navwatch::shore
