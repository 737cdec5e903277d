#pragma once

#include <CLI/CLI.hpp>

#include <functional>

namespace navwatch::cli {

inline constexpr int exit_ok = 0;
inline constexpr int exit_bad_input = 2;  ///< Bad usage or an unreadable file.

/// A subcommand of `navwatch`. An exception from `run` becomes one line on standard error and exit_bad_input.
struct Command {
    CLI::App* app;
    std::function<int()> run;  ///< Called once the flags are parsed; returns the exit status.
};

// Each adds its subcommand and flags to the program.
Command add_decode(CLI::App& program);
Command add_serve(CLI::App& program);
Command add_transmit(CLI::App& program);
Command add_devices(CLI::App& program);
Command add_keys(CLI::App& program);
Command add_coverage(CLI::App& program);
Command add_intermod(CLI::App& program);
Command add_export(CLI::App& program);
Command add_selftest(CLI::App& program);

}  // namespace navwatch::cli
