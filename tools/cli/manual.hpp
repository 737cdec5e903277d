#pragma once

#include <CLI/CLI.hpp>

#include <string>

namespace navwatch::cli {

/// The man page, in roff. It is made from the commands and flags themselves, so it cannot fall behind them.
std::string manual_page(const CLI::App& program);

}  // namespace navwatch::cli
