#include "tools/cli/decode_output.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <iterator>
#include <stdexcept>
#include <utility>

#include "core/message/units.hpp"
#include "core/report/file_name.hpp"
#include "core/report/json.hpp"
#include "core/report/words.hpp"
#include "host/descriptor.hpp"
#include "tools/cli/terminal.hpp"

namespace navwatch::cli {
namespace {

std::string heading(const Message& message, const std::string& title) {
    std::string line = fmt::format("{} {}", display_name(message.system()), title);
    if (!message.complete) line += " [incomplete]";
    line += fmt::format(" · {} · at {}", format_frequency(message.frequency_hz), format_duration(message.start_s));
    if (message.start_unix_s) line += fmt::format(" ({})", format_utc(*message.start_unix_s));
    return line + fmt::format(" · SNR {:.0f} dB", message.snr_db);
}

/// Every line is set in, so that received text cannot pass for a heading of ours.
std::string indented(std::string_view text) {
    std::string lines;
    while (!text.empty()) {
        const std::size_t end = std::min(text.find('\n'), text.size());
        lines += fmt::format("{}{}\n", end == 0 ? "" : "    ", text.substr(0, end));
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return lines;
}

bool holds(const std::filesystem::path& path, std::string_view bytes) {
    std::error_code error;
    if (!is_regular_file(symlink_status(path, error)) || file_size(path, error) != bytes.size()) return false;
    std::ifstream file(path, std::ios::binary);
    return std::equal(bytes.begin(), bytes.end(), std::istreambuf_iterator<char>(file), {});
}

}  // namespace

std::string message_as_json(const Message& message, const std::string& recording, const Remarks& remarks) {
    report::Json json = report::to_json(message);
    if (remarks.subject_name) json["subject_name"] = *remarks.subject_name;
    if (remarks.finding) json["trust"] = to_json(*remarks.finding);
    if (remarks.file) json["file"] = *remarks.file;
    json["recording"] = recording;
    return printable_json(report::dump(json)) + '\n';
}

std::string message_as_text(const Message& message, const Remarks& remarks) {
    report::Words words = report::to_words(message);
    if (remarks.title) words.title = *remarks.title;
    if (remarks.finding) words.details.emplace_back("Keys", remarks.finding->text);
    if (remarks.file) words.details.emplace_back("Saved as", *remarks.file);
    std::size_t width = 0;
    for (const auto& detail : words.details) width = std::max(width, detail.first.size());

    std::string text = printable_line(heading(message, words.title)) + '\n';
    for (const auto& [label, value] : words.details)
        text += printable_line(fmt::format("  {:<{}}  {}", label, width, value)) + '\n';
    if (!words.body.empty()) text += '\n' + indented(printable_text(words.body));
    return text + '\n';
}

void prepare_folder(std::string_view flag, const std::filesystem::path& folder) {
    std::error_code error;
    create_directories(folder, error);
    if (!error && ::access(folder.c_str(), W_OK | X_OK) != 0) error = {errno, std::generic_category()};
    if (error)
        throw std::runtime_error(
            fmt::format("{} {}: files cannot be saved there: {}", flag, folder.string(), error.message()));
}

OutputFolder::OutputFolder(std::filesystem::path folder) : folder_(std::move(folder)) {
    prepare_folder("--out", folder_);
}

std::string OutputFolder::save(const Message& message) const {
    const auto* content = std::get_if<NavdatContent>(&message.content);
    const std::string bytes =
        content != nullptr ? std::string(content->data.begin(), content->data.end()) : message_as_text(message, {});
    for (int copy = 1;; ++copy) {
        const std::filesystem::path path = folder_ / report::file_name(message, copy);
        const host::Descriptor file(::open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
        int error = file.get() < 0 ? errno : host::write_all(file.get(), bytes);
        if (error == 0 && ::fsync(file.get()) != 0 && errno != EINVAL) error = errno;
        if (error == 0 || (error == EEXIST && holds(path, bytes))) return path;
        if (error == EEXIST) continue;
        if (file.get() >= 0) ::unlink(path.c_str());  // Half a file would pass for a whole one.
        throw std::runtime_error(
            fmt::format("{} cannot be saved: {}", path.string(), std::generic_category().message(error)));
    }
}

}  // namespace navwatch::cli
