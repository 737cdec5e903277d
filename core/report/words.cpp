#include "core/report/words.hpp"

namespace navwatch::report {

Words to_words(const Message& message) {
    return std::visit([](const auto& content) { return to_words(content); }, message.content);
}

}  // namespace navwatch::report
