#include "core/receiver/likeness.hpp"

#include <algorithm>
#include <string_view>

namespace navwatch::receiver {
namespace {

std::size_t amount(const NavtexContent& content) {
    return content.text.size() - std::count(content.text.begin(), content.text.end(), '*');
}

std::size_t amount(const DscContent& content) {
    return content.symbols.size() - std::count(content.symbols.begin(), content.symbols.end(), dsc_lost);
}

std::size_t amount(const NavdatContent& content) {
    std::size_t missing = 0;
    for (const ByteRange& range : content.missing) missing += range.length;
    return content.data.size() - std::min(missing, content.data.size());
}

/// Most of the poorer text's clean runs stand in the richer one too.
bool agree(const NavtexContent& poorer, const NavtexContent& richer) {
    if (poorer.id && richer.id && poorer.id != richer.id) return false;
    constexpr std::size_t run = 5;
    std::size_t clean = 0;
    std::size_t found = 0;
    for (std::size_t at = 0; at + run <= poorer.text.size(); at += 2) {
        const std::string_view part = std::string_view(poorer.text).substr(at, run);
        if (part.find('*') != std::string_view::npos) continue;
        ++clean;
        found += richer.text.find(part) != std::string::npos ? 1 : 0;
    }
    // Warnings share many words, so two clean texts must be all but the same.
    const double needed = poorer.error_rate + richer.error_rate < 0.01 ? 0.9 : 0.7;
    return static_cast<double>(found) >= needed * static_cast<double>(clean);
}

bool agree(const DscContent& poorer, const DscContent& richer) {
    if (poorer.ecc_ok && richer.ecc_ok) return poorer.symbols == richer.symbols;
    std::size_t differing = 0;
    for (std::size_t i = 0; i < std::min(poorer.symbols.size(), richer.symbols.size()); ++i) {
        const bool both_heard = poorer.symbols[i] != dsc_lost && richer.symbols[i] != dsc_lost;
        differing += both_heard && poorer.symbols[i] != richer.symbols[i] ? 1 : 0;
    }
    return differing <= 1;
}

bool agree(const NavdatContent& poorer, const NavdatContent& richer) {
    if (poorer.broadcast && richer.broadcast && poorer.broadcast != richer.broadcast) return false;
    if (poorer.head && richer.head && poorer.head != richer.head) return false;
    // What is missing reads as zeros.
    const auto may_be_equal = [](std::uint8_t a, std::uint8_t b) { return a == b || a == 0 || b == 0; };
    const auto common = static_cast<std::ptrdiff_t>(std::min(poorer.data.size(), richer.data.size()));
    return std::equal(poorer.data.begin(), poorer.data.begin() + common, richer.data.begin(), may_be_equal);
}

}  // namespace

bool say_the_same(const Message& a, const Message& b) {
    return std::visit(
        [&]<typename Content>(const Content& first) {
            const auto& second = std::get<Content>(b.content);
            return amount(first) < amount(second) ? agree(first, second) : agree(second, first);
        },
        a.content);
}

std::size_t amount_received(const Message& message) {
    return std::visit([](const auto& content) { return amount(content); }, message.content);
}

}  // namespace navwatch::receiver
