#pragma once

#include <emscripten/val.h>

#include <utility>

#include "core/recording/files.hpp"

namespace navwatch::wasm {

/// The files that the user gave to the page: a `Files` of web/core/types.ts.
class BrowserFiles final : public recording::Files {
public:
    explicit BrowserFiles(emscripten::val files) : files_(std::move(files)) {}

    [[nodiscard]] std::vector<std::string> names() const;

    std::shared_ptr<recording::ByteSource> open(const std::string& name) override;
    std::vector<std::string> neighbours(const std::string& /*name*/) override { return names(); }
    recording::DecodedAudio decode_audio(const std::string& name,
                                         std::shared_ptr<recording::ByteSource> bytes) override;

private:
    emscripten::val files_;
};

}  // namespace navwatch::wasm
