#pragma once

#include <CLI/CLI.hpp>

#include <filesystem>

namespace navwatch::cli {

/// Adds --data-dir. `folder` must outlive the program's parsing.
void add_data_folder_flag(CLI::App& app, std::filesystem::path& folder);

/// The folder that the flag gave, or else the user's own.
std::filesystem::path data_folder_or_default(const std::filesystem::path& given);

}  // namespace navwatch::cli
