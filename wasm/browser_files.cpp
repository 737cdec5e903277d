#include "wasm/browser_files.hpp"

#include "core/recording/error.hpp"
#include "wasm/values.hpp"

namespace navwatch::wasm {
namespace {

/// JavaScript returns its failures, because its exceptions would pass the core's handlers by.
val or_throw(val result) {
    if (const auto reason = optional_field<std::string>(result, "error")) throw recording::Error(*reason);
    return result;
}

class BrowserBytes final : public recording::ByteSource {
public:
    explicit BrowserBytes(val source) : source_(std::move(source)) {}

    // Sizes and offsets cross as doubles, which are exact far past 4 GiB.
    [[nodiscard]] std::optional<std::uint64_t> size() const override {
        return static_cast<std::uint64_t>(source_["size"].as<double>());
    }

    std::size_t read(std::uint64_t offset, std::span<std::uint8_t> out) override {
        const val view(emscripten::typed_memory_view(out.size(), out.data()));
        return or_throw(source_.call<val>("read", static_cast<double>(offset), view)).as<std::size_t>();
    }

private:
    val source_;
};

}  // namespace

std::vector<std::string> BrowserFiles::names() const {
    return emscripten::vecFromJSArray<std::string>(files_["names"]);
}

std::shared_ptr<recording::ByteSource> BrowserFiles::open(const std::string& name) {
    return std::make_shared<BrowserBytes>(or_throw(files_.call<val>("open", name)));
}

recording::DecodedAudio BrowserFiles::decode_audio(const std::string& name,
                                                   std::shared_ptr<recording::ByteSource> /*bytes*/) {
    const val audio = or_throw(files_.call<val>("audio", name));
    return {.sample_rate_hz = audio["sample_rate_hz"].as<double>(),
            .channels = audio["channels"].as<unsigned>(),
            .samples = std::make_shared<BrowserBytes>(audio["samples"])};
}

}  // namespace navwatch::wasm
