#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "core/trust/holdings.hpp"

namespace navwatch::cli {

/// The arguments of `navwatch keys`. Each action uses some.
struct KeysJob {
    std::string kind;  ///< Of a key or a table.
    std::string name;
    std::string file;
    std::vector<std::string> files;
    std::string key;
    std::string serial;
    std::string out;
    std::filesystem::path data_folder;
    bool json = false;
};

// Each throws a sentence if it fails. None replaces a file of the user's.
void generate_key(const KeysJob& job);
void install_files(const KeysJob& job);
void list_keys(const KeysJob& job);
void remove_key(const KeysJob& job);
void seal_file(const KeysJob& job);
void open_file(const KeysJob& job);
void sign_table(const KeysJob& job);

/// What is installed in a data folder, or in the user's own, and the keys in these files.
trust::Holdings gather_holdings(const std::filesystem::path& data_folder, const std::vector<std::string>& key_files);

}  // namespace navwatch::cli
