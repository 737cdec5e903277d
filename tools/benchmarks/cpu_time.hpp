#pragma once

#include <algorithm>
#include <ctime>
#include <limits>

namespace navwatch::bench {

/// The CPU time that `work` takes, in seconds. Whatever else the machine does can only add to it, so the least counts.
template <typename Work>
double cpu_time_s(Work work, int attempts = 1) {
    double least_s = std::numeric_limits<double>::max();
    while (attempts-- > 0) {
        const std::clock_t start = std::clock();
        work();
        least_s = std::min(least_s, static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
    }
    return least_s;
}

}  // namespace navwatch::bench
