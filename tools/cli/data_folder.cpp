#include "tools/cli/data_folder.hpp"

#include <cstdlib>
#include <stdexcept>

namespace navwatch::cli {

void add_data_folder_flag(CLI::App& app, std::filesystem::path& folder) {
    app.add_option_function<std::string>(
           "--data-dir", [&folder](const std::string& name) { folder = name; },
           "Where messages and settings are kept. Default: $XDG_DATA_HOME/navwatch")
        ->type_name("DIR");
}

std::filesystem::path data_folder_or_default(const std::filesystem::path& given) {
    if (!given.empty()) return given;
    // The XDG specification has a relative path ignored.
    if (const char* data = std::getenv("XDG_DATA_HOME"); data != nullptr && *data == '/') {
        return std::filesystem::path(data) / "navwatch";
    }
    if (const char* home = std::getenv("HOME"); home != nullptr && *home != '\0') {
        return std::filesystem::path(home) / ".local/share/navwatch";
    }
    throw std::invalid_argument("HOME is not set, so name a folder for the messages with --data-dir");
}

}  // namespace navwatch::cli
