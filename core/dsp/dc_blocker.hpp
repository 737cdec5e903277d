#pragma once

#include <span>

#include "core/dsp/sample.hpp"

namespace navwatch::dsp {

/// Takes out the steady offset that a zero-IF tuner or a sound card adds, and leaves a stream without one untouched.
/// It works a block at a time, so give it blocks of one length.
class DcBlocker {
public:
    void process(std::span<Sample> block);

private:
    Sample mean_;
    float power_ = 0;
    int blocks_ = 0;
};

}  // namespace navwatch::dsp
