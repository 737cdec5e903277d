#include "core/report/file_name.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace navwatch::report {
namespace {

/// Of a received name without its folders and extension, each run of ASCII letters and digits, after a hyphen.
std::string harmless_words(std::string_view name) {
    constexpr std::size_t longest = 40;
    name = name.substr(name.find_last_of("/\\") + 1);
    std::string words = "-";
    for (const char c : name.substr(0, std::min(name.rfind('.'), longest))) {
        const bool harmless = (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z');
        if (harmless || words.back() != '-') words += harmless ? c : '-';
    }
    if (words.back() == '-') words.pop_back();
    return words;
}

std::string saved_sender(const std::optional<NavdatBroadcast>& from) {
    if (!from) return "xx-xxxx";
    if (from->transmitter_id) return fmt::format("{:010}", *from->transmitter_id);
    return fmt::format("{:02}-{:04}", from->navarea, from->station);
}

/// "navdat-03-0085-02-017": NAVAREA, station, subject and number; then the file's own name, if it has one.
std::string saved_stem(const NavdatContent& content) {
    const auto& head = content.head;
    return fmt::format(
        "navdat-{}-{}", saved_sender(content.broadcast),
        head ? fmt::format("{:02}-{:03}{}", head->subject, head->number, harmless_words(head->name)) : "xx-xxx");
}

std::string saved_stem(const NavtexContent& content) {
    return "navtex-" + (content.id && is_navtex_id(*content.id) ? *content.id : "xxxx");
}

std::string saved_stem(const DscContent& content) {
    const bool known = content.from && content.from->find_first_not_of("0123456789") == std::string::npos;
    return "dsc-" + (known ? *content.from : "xxxxxxxxx");
}

/// Anyone can transmit, so only kinds of file that a double click does not run keep their extension.
std::string_view saved_extension(std::string_view media_type) {
    constexpr std::pair<std::string_view, std::string_view> extensions[] = {
        {"text/plain", "txt"},      {"image/png", "png"},         {"image/jpeg", "jpg"},
        {"image/gif", "gif"},       {"image/webp", "webp"},       {"image/bmp", "bmp"},
        {"image/tiff", "tif"},      {"application/pdf", "pdf"},   {"application/zip", "zip"},
        {"application/gzip", "gz"}, {"application/x-grib", "grb"}};
    for (const auto& [type, extension] : extensions) {
        if (type == media_type) return extension;
    }
    return "bin";
}

}  // namespace

std::string file_name(const Message& message, int copy) {
    const auto* file = std::get_if<NavdatContent>(&message.content);
    std::string name = std::visit([](const auto& content) { return saved_stem(content); }, message.content);
    if (copy > 1) name += fmt::format("_{}", copy);
    if (message.origin == Origin::simulated) name += ".simulated";
    if (!message.complete) name += ".incomplete";
    return fmt::format("{}.{}", name, file != nullptr ? saved_extension(file->media_type) : "txt");
}

}  // namespace navwatch::report
