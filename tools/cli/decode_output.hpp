#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "core/message/message.hpp"

namespace navwatch::cli {

/// One line, with its line end. `file` is where the message's file was saved.
std::string message_as_json(const Message& message, const std::string& recording,
                            const std::optional<std::string>& file);

/// A paragraph that is safe to send to a terminal.
std::string message_as_text(const Message& message, const std::optional<std::string>& file);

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
