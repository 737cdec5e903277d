#pragma once

#include <memory>
#include <string>

#include "core/recording/files.hpp"
#include "core/recording/reader.hpp"

namespace navwatch::recording {

/// What to make of a file that has no header we know.
enum class Headerless {
    judge,   ///< Refuse it if its name or its first bytes say that it should not be raw samples.
    accept,  ///< The user has named its format.
};

/// Opens a file of any format, which is told from its content before its name. Throws Error, without the file's name.
std::unique_ptr<Reader> open_recording(Files& files, const std::string& name, Headerless headerless);

}  // namespace navwatch::recording
