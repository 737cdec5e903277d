#include "core/watch/priority.hpp"

#include <algorithm>

#include "core/watch/navtex_mask.hpp"

namespace navwatch::watch {
namespace {

constexpr int mayday_relay_subject = 38;
constexpr int last_rescue_subject = 43;
constexpr int last_warning_subject = 27;
constexpr int nothing_on_hand_subject = 7;

/// 0 if it is not known.
int subject_of(const NavdatContent& content) {
    if (content.head) return content.head->subject;
    return content.tag ? content.tag->subject : 0;
}

Priority sent_priority(const NavdatContent& content) {
    return content.head ? content.head->priority : Priority::routine;
}

Priority content_priority(const NavdatContent& content) {
    const int subject = subject_of(content);
    if (subject >= mayday_relay_subject && subject <= last_rescue_subject) return Priority::distress;
    const bool warning = subject > 0 && subject <= last_warning_subject && subject != nothing_on_hand_subject;
    return std::max(sent_priority(content), warning ? Priority::safety : Priority::routine);
}

Priority content_priority(const NavtexContent& content) {
    // Without its header, a distress relay still says what it is.
    if (!content.id) return content.text.find("MAYDAY") == std::string::npos ? Priority::routine : Priority::distress;
    const std::string_view id = *content.id;
    if (!is_navtex_id(id)) return Priority::routine;
    if (id[1] == 'D') return Priority::distress;
    const bool always_shown = NavtexMask{0, 0}.passes(id);
    return always_shown ? Priority::safety : Priority::routine;
}

Priority content_priority(const DscContent& content) {
    if (content.format == DscFormat::distress || content.category == DscCategory::distress) return Priority::distress;
    if (content.category == DscCategory::urgency) return Priority::urgency;
    return content.category == DscCategory::safety ? Priority::safety : Priority::routine;
}

bool is_distress_traffic(const Message& message) {
    if (const auto* file = std::get_if<NavdatContent>(&message.content)) {
        return sent_priority(*file) == Priority::distress || subject_of(*file) == mayday_relay_subject;
    }
    return message.system() == System::dsc;
}

}  // namespace

Priority priority_of(const Message& message) {
    return std::visit([](const auto& content) { return content_priority(content); }, message.content);
}

std::optional<AlarmKind> alarm_of(const Message& message) {
    const Priority priority = priority_of(message);
    if (priority == Priority::urgency) return AlarmKind::urgency;
    if (priority != Priority::distress) return std::nullopt;
    return is_distress_traffic(message) ? AlarmKind::distress : AlarmKind::search_and_rescue;
}

}  // namespace navwatch::watch
