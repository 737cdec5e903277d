#include "bridge/selftest.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>

#include "core/report/json.hpp"
#include "tools/cli/command.hpp"
#include "tools/cli/data_folder.hpp"
#include "tools/cli/terminal.hpp"

namespace navwatch::cli {
namespace {

constexpr int exit_test_failed = 1;

struct SelftestOptions {
    std::filesystem::path data_folder;
    bool json = false;
};

int run_selftest(const SelftestOptions& options) {
    auto [steps, messages] = selftest::test_decoders();
    steps.push_back(bridge::test_store(messages, data_folder_or_default(options.data_folder)));
    steps.push_back(bridge::test_display());
    steps.push_back(selftest::test_alarm(messages));

    Terminal terminal;
    for (const auto& [name, passed, detail] : steps) {
        const report::Json json{{"type", "selftest"}, {"name", name}, {"passed", passed}, {"detail", detail}};
        terminal.print(options.json
                           ? printable_json(report::dump(json)) + "\n"
                           : fmt::format("{}  {}: {}\n", passed ? "PASS" : "FAIL", name, printable_line(detail)));
    }
    if (!options.json) terminal.print("The antenna and the radio are not part of this test.\n");
    const bool passed = std::all_of(steps.begin(), steps.end(), [](const selftest::Step& step) { return step.passed; });
    return passed ? exit_ok : exit_test_failed;
}

}  // namespace

Command add_selftest(CLI::App& program) {
    const auto options = std::make_shared<SelftestOptions>();
    CLI::App* app = program.add_subcommand("selftest", "Test the decoders, the store, the display and the alarm");
    app->add_flag("--json", options->json, "One JSON object a step");
    add_data_folder_flag(*app, options->data_folder);
    return {app, [options] { return run_selftest(*options); }};
}

}  // namespace navwatch::cli
