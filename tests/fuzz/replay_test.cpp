#include <filesystem>

#include "core/dsp/random.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace navwatch::fuzz {
namespace {

std::string mutated(std::string input, dsp::Random& random) {
    for (std::uint32_t edits = 1 + random.below(3); edits > 0 && !input.empty(); --edits) {
        const std::size_t at = random.below(static_cast<std::uint32_t>(input.size()));
        const std::uint32_t kind = random.below(4);
        if (kind == 0) input[at] = static_cast<char>(random.bits());
        if (kind == 1) input.erase(at, 1 + random.below(4));
        if (kind == 2) input.insert(at, input.substr(at, 1 + random.below(12)));
        if (kind == 3)
            input.replace(at, 1, std::array{"99999999999", "\xFF\xFF\xFF\x7F", "-", "1e999"}[random.below(4)]);
    }
    return input;
}

TEST_CASE("every parser survives its seeds, damaged at random") {
    dsp::Random random(1);
    for (const Target& target : all_targets()) {
        for (const std::string& seed : target.seeds) {
            for (int trial = 0; trial < 25; ++trial) {
                const std::string input = trial == 0 ? seed : mutated(seed, random);
                CAPTURE(target.name, input);
                CHECK_NOTHROW(target.run(input));
            }
        }
    }
}

// A case is named after its target: "nmea-long-field".
TEST_CASE("every parser survives the inputs that once broke it") {
    const std::vector<Target> targets = all_targets();
    for (const auto& file : std::filesystem::directory_iterator(test::project_path("tests/fuzz/cases"))) {
        const std::string name = file.path().filename();
        const auto target = std::find_if(targets.begin(), targets.end(),
                                         [&](const Target& each) { return name.starts_with(each.name + "-"); });
        CAPTURE(name);
        REQUIRE(target != targets.end());
        CHECK_NOTHROW(target->run(test::read_text(file.path())));
    }
}

}  // namespace
}  // namespace navwatch::fuzz
