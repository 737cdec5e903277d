#pragma once

#include <string>
#include <utility>
#include <vector>

#include "core/message/message.hpp"

namespace navwatch::report {

/// A message as a person reads it, on the command line and in the page.
struct Words {
    std::string title;                                         ///< One short line, without the system's name.
    std::vector<std::pair<std::string, std::string>> details;  ///< Label and value.
    std::string body;                                          ///< Received text, if any: untrusted.
};

Words to_words(const Message& message);

Words to_words(const NavdatContent& content);
Words to_words(const NavtexContent& content);
Words to_words(const DscContent& content);

std::string_view navtex_subject_name(char letter);

}  // namespace navwatch::report
