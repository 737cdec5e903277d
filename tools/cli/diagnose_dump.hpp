#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "core/navdat/observer.hpp"
#include "host/descriptor.hpp"

namespace navwatch::cli {

/// Saves the cells and the soft bits of one NAVDAT signal as CSV, in files that did not exist before.
class CellDump {
public:
    explicit CellDump(std::filesystem::path folder) : folder_(std::move(folder)) {}

    void add(const navdat::FrameReport& report);

    /// For a signal in which no frame was found: the cells as they came, with no channel.
    void add(const navdat::FrameSearch& search);

    /// Removes the files that it made.
    void discard() const;

    /// Why the files could not be written, or empty. That does not stop the decoding.
    [[nodiscard]] const std::string& failure() const { return failure_; }
    [[nodiscard]] const std::vector<std::string>& paths() const { return paths_; }

private:
    void open();
    void fail(const std::string& path, int error);
    void write(std::size_t file, const std::string& text);

    std::filesystem::path folder_;
    std::vector<std::string> paths_;
    std::vector<host::Descriptor> files_;
    std::string failure_;
};

}  // namespace navwatch::cli
