#include "tools/cli/transmit_programme.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <stdexcept>

#include "core/recording/text.hpp"
#include "tools/cli/transmit_inputs.hpp"
#include "tools/cli/transmit_seal.hpp"

namespace navwatch::cli {
namespace {

void load_programme(const std::string& path, GatheredProgramme& gathered) {
    const auto load = [&](const std::string& name) {
        gathered.files.push_back((std::filesystem::path(path).parent_path() / "." / name).string());
        return read_content(gathered.files.back());
    };
    gathered.files.push_back(path);
    try {
        gathered.programme = shore::parse_programme(read_content(path), load);
        locate_keys(gathered.programme, std::filesystem::path(path).parent_path());
    } catch (const std::invalid_argument& error) {
        throw std::invalid_argument(fmt::format("{}: {}", path, error.what()));
    }
}

/// A mistyped file name must not go on the air in the file's place, so only a sentence passes for text.
bool is_line_of_text(const std::string& word, System system) {
    std::error_code ignored;
    if (word == "-" || std::filesystem::exists(word, ignored)) return false;
    const std::string ending = recording::extension(word);
    const bool has_extension = ending.size() >= 3 && ending.size() <= 6 && ending.find(' ') == std::string::npos &&
                               std::any_of(ending.begin(), ending.end(), recording::is_letter) &&
                               !recording::is_digit(ending[1]);
    if (has_extension || word.starts_with('/') || word.starts_with("./") || word.starts_with("../")) return false;
    if (system == System::dsc || word.find_first_of(" \n") != std::string::npos) return true;
    throw std::invalid_argument(fmt::format("{}: there is no such file; to send this word itself, use --text", word));
}

}  // namespace

GatheredProgramme gather_programme(const TransmitJob& job) {
    GatheredProgramme gathered{{.service = shore::Fields("--")}};
    shore::Programme& programme = gathered.programme;
    if (!job.programme.empty()) load_programme(job.programme, gathered);

    std::span<const std::string> words = job.words;
    shore::Fields flags = job.service;
    if (!words.empty() && !flags.has("system") && parse_system(recording::to_lower(words.front()))) {
        flags.set("system", words.front());
        words = words.subspan(1);
    }
    programme.service = flags.over(programme.service);
    programme.defaults = job.message.over(programme.defaults);
    const System system = shore::read_service(programme.service).system;

    const shore::Fields as_flags("--");
    for (const std::string& text : job.texts) programme.messages.push_back({as_flags, {text}});
    for (const std::string& word : words) {
        if (is_line_of_text(word, system)) {
            programme.messages.push_back({as_flags, {word}});
            continue;
        }
        const std::string name(word == "-" ? "" : recording::base_name(word));
        programme.messages.push_back({as_flags, {read_content(word), name}});
        gathered.files.push_back(word);
    }
    for (shore::Programme::Order& order : programme.messages) {
        order.fields = order.fields.over(programme.defaults);
        seal_as_ordered(order, shore::read_service(programme.service));
    }
    if (!programme.messages.empty() || !job.watch.empty()) return gathered;
    if (!job.programme.empty()) throw std::invalid_argument(job.programme + ": messages: there are none");
    if (system != System::dsc) {
        throw std::invalid_argument(
            "say what to send: a file, a line of text, --programme or --watch (see navwatch transmit --help)");
    }
    programme.messages.push_back({as_flags});  // The flags say it all.
    return gathered;
}

}  // namespace navwatch::cli
