#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "core/message/message.hpp"
#include "core/trust/finding.hpp"

namespace navwatch::cli {

/// What the command knows of a message beside what was received.
struct Remarks {
    std::optional<std::string> file;  ///< Where its file was saved.
    std::optional<trust::Finding> finding;
    std::optional<std::string> subject_name;  ///< These two are from an installed update.
    std::optional<std::string> title;
};

/// One line, with its line end.
std::string message_as_json(const Message& message, const std::string& recording, const Remarks& remarks);

/// A paragraph that is safe to send to a terminal.
std::string message_as_text(const Message& message, const Remarks& remarks);

/// Makes the folder that a flag names. Throws std::runtime_error if files cannot be saved there.
void prepare_folder(std::string_view flag, const std::filesystem::path& folder);

/// Where --out saves NAVDAT files, and other messages as text. Both calls throw std::runtime_error with a sentence for
/// the user.
class OutputFolder {
public:
    explicit OutputFolder(std::filesystem::path folder);  ///< Creates it.

    /// Returns the path. The name is made of numbers alone, never of received text, and replaces no other file.
    [[nodiscard]] std::string save(const Message& message) const;

private:
    std::filesystem::path folder_;
};

}  // namespace navwatch::cli
