#pragma once

#include <algorithm>
#include <functional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "core/message/message.hpp"

/// One entry point for each parser of untrusted input, for libFuzzer (tools/fuzz) and for the tests.
namespace navwatch::fuzz {

struct Target {
    std::string name;
    /// It catches only what the parser documents, so any other exception is a fault.
    std::function<void(std::string_view)> run;
    std::vector<std::string> seeds;  ///< Good inputs to start from.
};

std::vector<Target> recording_targets();
std::vector<Target> air_targets();
std::vector<Target> text_targets();
std::vector<Target> bridge_targets();

inline std::vector<Target> all_targets() {
    std::vector<Target> all;
    for (const auto& part : {recording_targets(), air_targets(), text_targets(), bridge_targets()}) {
        all.insert(all.end(), part.begin(), part.end());
    }
    return all;
}

/// Takes messages everywhere that received ones go: the watch, a store's JSON, the exports and the ship's sentences.
void put_to_use(const std::vector<Message>& messages);

struct BrokenPromise : std::exception {
    explicit BrokenPromise(const char* broken) : promise(broken) {}
    [[nodiscard]] const char* what() const noexcept override { return promise; }
    const char* promise;
};

inline void expect(bool holds, const char* promise) {
    if (!holds) throw BrokenPromise(promise);
}

/// Runs a parser that refuses bad input with a `Refusal`.
template <typename Refusal = std::invalid_argument, typename Parse>
void may_refuse(Parse parse) {
    try {
        parse();
    } catch (const Refusal& refusal) {
        expect(*refusal.what() != '\0', "a refusal names its cause");
    }
}

inline std::vector<std::string> split(std::string_view text, std::string_view separator) {
    std::vector<std::string> parts;
    for (std::size_t end = 0; end != std::string_view::npos;
         text.remove_prefix(std::min(text.size(), end + separator.size()))) {
        end = text.find(separator);
        parts.emplace_back(text.substr(0, end));
    }
    return parts;
}

}  // namespace navwatch::fuzz
