#pragma once

#include <memory>
#include <optional>
#include <string>

#include "core/recording/files.hpp"
#include "core/recording/reader.hpp"

namespace navwatch::recording {

/// The metadata beside a file of samples, if there is any: "a.sigmf-meta" for "a.sigmf-data", and "a.cu8.sigmf-meta"
/// for "a.cu8".
std::optional<std::string> find_sigmf_metadata(Files& files, const std::string& data_name);

/// A .sigmf-meta file and the samples beside it. Throws Error.
std::unique_ptr<Reader> open_sigmf_pair(Files& files, const std::string& metadata_name);

/// Every recording in a .sigmf archive, one after another. The source is not a pipe. Throws Error.
std::unique_ptr<Reader> open_sigmf_archive(std::shared_ptr<ByteSource> source);

}  // namespace navwatch::recording
