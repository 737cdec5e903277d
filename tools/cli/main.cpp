#include <cstdio>
#include <exception>
#include <string>
#include <vector>

#include "tools/cli/command.hpp"
#include "tools/cli/manual.hpp"
#include "tools/cli/terminal.hpp"

namespace navwatch::cli {
namespace {

int fail(const std::string& cause) {
    std::fprintf(stderr, "navwatch: %s\n", printable_line(cause).c_str());
    return exit_bad_input;
}

int run_program(int argc, char** argv) {
    CLI::App program("A software receiver for NAVDAT, NAVTEX and DSC. Not type-approved.", "navwatch");
    program.set_version_flag("--version", "navwatch " NAVWATCH_VERSION);
    bool manual = false;
    program.add_flag("--manual", manual, "Print the man page, for `man -l -`");
    program.require_subcommand(0, 1);
    const std::vector<Command> commands{
        add_decode(program),   add_serve(program),    add_export(program),
        add_transmit(program), add_devices(program),  add_selftest(program),
        add_coverage(program), add_intermod(program), add_keys(program),
    };
    try {
        program.parse(argc, argv);
    } catch (const CLI::Success& request) {
        return program.exit(request);
    }
    if (manual) {
        Terminal().print(manual_page(program));
        return exit_ok;
    }
    for (const Command& command : commands) {
        if (command.app->parsed()) return command.run();
    }
    return fail("name a command, such as decode or serve (see navwatch --help)");
}

}  // namespace
}  // namespace navwatch::cli

int main(int argc, char** argv) {
    try {
        return navwatch::cli::run_program(argc, argv);
    } catch (const std::exception& error) {
        return navwatch::cli::fail(error.what());
    }
}
