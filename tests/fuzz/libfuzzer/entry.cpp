// libFuzzer's entry points. NAVWATCH_FUZZ names the target, whose seeds are written into the corpus, the last argument.

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <fstream>

#include "tests/fuzz/targets.hpp"

namespace {

std::function<void(std::string_view)> chosen_parser;

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerInitialize(const int* argc, char*** argv) {
    const char* name = std::getenv("NAVWATCH_FUZZ");
    for (const navwatch::fuzz::Target& target : navwatch::fuzz::all_targets()) {
        if (name == nullptr) std::puts(target.name.c_str());
        if (name == nullptr || target.name != name) continue;
        chosen_parser = target.run;
        for (std::size_t index = 0; index < target.seeds.size(); ++index) {
            std::ofstream(std::string((*argv)[*argc - 1]) + "/seed-" + std::to_string(index)) << target.seeds[index];
        }
    }
    if (!chosen_parser) std::exit(name == nullptr ? 0 : 2);
    return 0;
}

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    chosen_parser({reinterpret_cast<const char*>(data), size});
    return 0;
}
