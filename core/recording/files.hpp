#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/recording/byte_source.hpp"
#include "core/recording/coded_audio.hpp"
#include "core/recording/error.hpp"

namespace navwatch::recording {

/// The host's files: a disk, or those dropped on the page. An Error thrown here gives the cause alone, without the
/// name.
class Files {
public:
    virtual ~Files() = default;

    /// A file may be opened several times; a pipe is opened once.
    virtual std::shared_ptr<ByteSource> open(const std::string& name) = 0;

    /// Whether `name` can be read only once. Asked without opening it.
    virtual bool is_pipe(const std::string& /*name*/) { return false; }

    /// The ordinary files in the folder of `name`, as open() takes them. A SigMF partner or the next part of a split
    /// recording is looked for among these.
    virtual std::vector<std::string> neighbours(const std::string& name) = 0;

    /// A copy of a pipe that can be read in any order, for the few formats that need that.
    virtual std::shared_ptr<ByteSource> spool(ByteSource& /*pipe*/) {
        throw Error("this format cannot be read from a pipe: save it to a file first");
    }

    /// Decodes a file for which detect_coded_audio() has an answer. `bytes` is that file.
    virtual DecodedAudio decode_audio(const std::string& name, std::shared_ptr<ByteSource> bytes) = 0;
};

/// The neighbour of `name` that is called `wanted`, in another letter case if need be. A name read from a file goes
/// through here, so it never leads out of the folder.
std::optional<std::string> find_neighbour(Files& files, const std::string& name, std::string_view wanted);

}  // namespace navwatch::recording
