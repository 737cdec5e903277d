#pragma once

#include <functional>
#include <map>
#include <utility>

#include "core/recording/files.hpp"

namespace navwatch::host {

/// The files of this machine. "-" is standard input.
class DiskFiles : public recording::Files {
public:
    /// While a pipe is idle, `should_stop` is asked several times a second. Once it says yes, the pipe has ended.
    explicit DiskFiles(std::function<bool()> should_stop = [] { return false; })
        : should_stop_(std::move(should_stop)) {}

    std::shared_ptr<recording::ByteSource> open(const std::string& name) override;
    bool is_pipe(const std::string& name) override;
    std::vector<std::string> neighbours(const std::string& name) override;
    std::shared_ptr<recording::ByteSource> spool(recording::ByteSource& pipe) override;
    recording::DecodedAudio decode_audio(const std::string& name,
                                         std::shared_ptr<recording::ByteSource> bytes) override;

private:
    std::function<bool()> should_stop_;
    std::map<std::string, std::vector<std::string>> folders_;  ///< Each is listed once.
};

}  // namespace navwatch::host
