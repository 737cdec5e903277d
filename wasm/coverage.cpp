#include <emscripten/bind.h>

#include "core/coverage/answers.hpp"
#include "core/coverage/ground_wave.hpp"
#include "core/coverage/noise.hpp"
#include "wasm/values.hpp"

// web/core/coverage.ts declares these functions.
namespace navwatch::wasm {
namespace {

val predict_coverage(const std::string& service, const val& fields, const val& noise_files) {
    return or_failure([&] {
        coverage::Request request;
        const report::Json typed = from_js(fields);
        for (const auto& field : typed.items()) request.fields[field.key()] = field.value().get<std::string>();
        request.fields["curve"] = "yes";
        for (const val& file : emscripten::vecFromJSArray<val>(noise_files)) {
            request.noise_files.push_back(
                {"noise_files", file["name"].as<std::string>(), file["bytes"].as<std::string>()});
        }
        try {
            return to_js(coverage::answer(service, request));
        } catch (const coverage::FieldError& error) {
            return to_js(report::Json{{"error", error.problem()}, {"field", error.field()}});
        }
    });
}

val coverage_choices() {
    report::Json json;
    for (const auto& ground : coverage::named_grounds()) json["grounds"].push_back(ground.name);
    for (const auto& environment : coverage::environments()) json["environments"].push_back(environment.name);
    for (const coverage::Season season : coverage::all_seasons) json["seasons"].push_back(to_string(season));
    for (int block = 0; block < coverage::time_blocks; ++block)
        json["time_blocks"].push_back(coverage::time_block_name(block));
    return to_js(json);
}

}  // namespace

EMSCRIPTEN_BINDINGS(coverage) {
    emscripten::function("predictCoverage", &predict_coverage);
    emscripten::function("coverageChoices", &coverage_choices);
}

}  // namespace navwatch::wasm
