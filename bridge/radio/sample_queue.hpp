#pragma once

#include <condition_variable>
#include <cstddef>
#include <mutex>
#include <vector>

#include "bridge/radio/device.hpp"

namespace navwatch::bridge {

/// Carries samples from a driver's thread, which must never wait, to the source's.
class SampleQueue {
public:
    /// The default is 17 s of the usual rate and 1.7 s of an RTL-SDR's highest, in 32 MiB.
    explicit SampleQueue(std::size_t capacity = std::size_t{1} << 22) : capacity_(capacity) {}

    /// After a gap or an overflow, all that waited is dropped too: a block can tell of one gap, before its start.
    void push(std::span<const dsp::Sample> samples, std::uint64_t lost_before = 0);

    /// All that waits; nothing if none comes within Device::longest_read.
    Device::Block pop();

    /// What pop() would now return, lost samples included.
    [[nodiscard]] std::uint64_t waiting() const;

private:
    std::size_t capacity_;
    mutable std::mutex mutex_;
    std::condition_variable filled_;
    std::vector<dsp::Sample> waiting_;
    std::uint64_t lost_ = 0;
    std::vector<dsp::Sample> popped_;
};

}  // namespace navwatch::bridge
