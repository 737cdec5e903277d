#include "bridge/radio/sample_queue.hpp"

#include "tests/support/catch.hpp"

namespace navwatch::bridge {

TEST_CASE("The queue counts every sample that it drops, just before those that it gives") {
    SampleQueue queue(100);
    const auto push = [&](float value, std::uint64_t lost = 0) {
        queue.push(std::vector<dsp::Sample>(40, value), lost);
    };
    push(1);
    push(2);
    push(3);
    CHECK(queue.waiting() == 120);
    Device::Block block = queue.pop();
    CHECK(block.lost_samples == 80);
    REQUIRE(block.samples.size() == 40);
    CHECK(block.samples.front().real() == 3);

    push(4);
    push(5, 7);
    push(6);
    block = queue.pop();
    CHECK(block.lost_samples == 47);
    REQUIRE(block.samples.size() == 80);
    CHECK(block.samples.front().real() == 5);
    CHECK(queue.pop().samples.empty());
}

}  // namespace navwatch::bridge
