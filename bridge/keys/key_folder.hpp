#pragma once

#include <filesystem>
#include <functional>
#include <string>

#include "core/trust/holdings.hpp"

namespace navwatch::bridge {

/// The installed keys and updates: a file each, in `keys` below the data folder, for its owner's eyes alone.
/// A failure to write throws std::runtime_error, naming the file.
class KeyFolder {
public:
    using Complain = std::function<void(const std::string&)>;

    explicit KeyFolder(const std::filesystem::path& data_folder) : path_(data_folder / "keys") {}

    /// A file that cannot be used is left out, with a sentence to `complain`. No folder means no keys.
    [[nodiscard]] trust::Holdings read(const Complain& complain) const;

    void save(const trust::Key& key) const;
    void save(const trust::Update& update) const;
    void remove(const trust::Key& key) const;  ///< And its updates.

    /// Differs whenever a file has come, gone or been replaced.
    [[nodiscard]] std::string fingerprint() const;

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }

private:
    void write(const std::string& name, std::string_view bytes) const;

    std::filesystem::path path_;
};

/// Throws an error that names the file.
trust::Key read_key_file(const std::filesystem::path& path);

}  // namespace navwatch::bridge
