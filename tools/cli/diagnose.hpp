#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/navdat/options.hpp"

namespace navwatch::cli {

/// Throws std::invalid_argument, naming the file and the cause.
navdat::Conventions load_conventions(const std::string& path);

/// Watches the NAVDAT decoders of one recording, and says how far each stage got.
class Diagnosis {
public:
    /// With a folder, it saves the cells and soft bits there too.
    Diagnosis(navdat::Conventions given, std::optional<std::filesystem::path> dump_folder);

    /// For the decoders' Options.
    std::shared_ptr<navdat::Observer> make_observer();

    /// The recording is over. Returns why any dump could not be written.
    std::vector<std::string> finish();

    /// After finish(): one object on a line, or a table for each signal.
    [[nodiscard]] std::string as_json(const std::string& recording) const;
    [[nodiscard]] std::string as_text() const;

private:
    class Tally;

    navdat::Conventions given_;
    std::optional<std::filesystem::path> dump_folder_;
    std::vector<std::shared_ptr<Tally>> tallies_;
};

}  // namespace navwatch::cli
