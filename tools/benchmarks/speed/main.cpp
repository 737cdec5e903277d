// Each figure for speed, as a ratio measured in one run: tools/bench speed [PART...]

#include <fmt/format.h>

#include <algorithm>
#include <string_view>
#include <vector>

#include "tools/benchmarks/navtex/speed.hpp"
#include "tools/benchmarks/speed/parts.hpp"

namespace navwatch::bench {
namespace {

constexpr std::pair<std::string_view, void (*)()> parts[] = {{"channeliser", report_channeliser},
                                                             {"ldpc", report_ldpc},
                                                             {"navtex", navtex::bench::report_speed},
                                                             {"band", report_band},
                                                             {"wasm", report_wasm}};

int run(const std::vector<std::string_view>& wanted) {
    for (const std::string_view name : wanted) {
        if (std::any_of(std::begin(parts), std::end(parts), [&](const auto& part) { return part.first == name; }))
            continue;
        fmt::print(stderr, "usage: tools/bench speed [channeliser] [ldpc] [navtex] [band] [wasm]\n");
        return 2;
    }
    std::setvbuf(stdout, nullptr, _IONBF, 0);
    for (const auto& [name, report] : parts) {
        if (wanted.empty() || std::count(wanted.begin(), wanted.end(), name) > 0) report();
    }
    return 0;
}

}  // namespace
}  // namespace navwatch::bench

int main(int argc, char** argv) try {
    return navwatch::bench::run({argv + 1, argv + argc});
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
