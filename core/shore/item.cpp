#include "core/shore/item.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/recording/text.hpp"
#include "core/report/dsc_names.hpp"
#include "core/shore/address.hpp"
#include "core/shore/broadcast.hpp"
#include "core/shore/call.hpp"

namespace navwatch::shore {
namespace {

std::optional<int> read_number(Fields& fields, int lowest, int highest) {
    const std::optional<std::int64_t> number = fields.integer("number", lowest, highest);
    return number ? std::optional(static_cast<int>(*number)) : std::nullopt;
}

void read_navdat_item(const Service& service, Fields& fields, Item& item) {
    // M.2058-1 Table 27.
    constexpr int coastal_warning = 2;
    constexpr int mayday_relay = 38;
    const int usual = item.priority == NavdatPriority::distress ? mayday_relay : coastal_warning;
    item.subject = static_cast<int>(fields.integer("subject", 1, 63).value_or(usual));
    item.number = read_number(fields, 1, service.highest_number());
    item.to = read_navdat_address(fields);
}

void read_navtex_id(Fields& fields, std::string_view name, std::string id, Item& item) {
    std::transform(id.begin(), id.end(), id.begin(), [](char c) { return recording::is_letter(c) ? c & ~0x20 : c; });
    if (!is_navtex_id(id)) fields.fail(name, fmt::format("{} is not an identifier such as EA39", recording::quote(id)));
    item.letter = id[0];
    item.subject = static_cast<unsigned char>(id[1]);
    item.number = (id[2] - '0') * 10 + (id[3] - '0');
}

/// A text that was saved with its ZCZC and NNNN is not framed twice.
void read_navtex_item(const Service& service, Fields& fields, std::string& text, Item& item) {
    item.letter = service.letter;
    item.subject = item.priority == NavdatPriority::distress ? int{'D'} : int{'A'};
    std::string_view body = recording::trim(text);
    if (body.starts_with("ZCZC ")) {
        read_navtex_id(fields, "text", std::string(body.substr(5, 4)), item);
        body.remove_prefix(9);
        if (body.ends_with("NNNN")) body.remove_suffix(4);
    }
    text = std::string(recording::trim(body));
    std::replace(text.begin(), text.end(), '\t', ' ');
    if (const std::optional<std::string> id = fields.text("id")) read_navtex_id(fields, "id", *id, item);
    if (const std::optional<char> subject = read_letter(fields, "subject"))
        item.subject = static_cast<unsigned char>(*subject);
    if (fields.has("number")) item.number = read_number(fields, 0, 99);
}

void read_dsc_item(const Service& service, Fields& fields, std::string_view line, Item& item) {
    item.call = read_call(service, fields, line);
    const DscContent call = parse_dsc(item.call.symbols, true);
    item.name = report::name_of(call.kind);
    item.priority = NavdatPriority::routine;
    if (call.category == DscCategory::safety) item.priority = NavdatPriority::safety;
    if (call.category == DscCategory::urgency) item.priority = NavdatPriority::urgency;
    if (call.category == DscCategory::distress || call.format == DscFormat::distress)
        item.priority = NavdatPriority::distress;
}

bool is_date(Fields& fields, std::string_view name) {
    const std::string typed = fields.text(name).value_or("");
    return typed.size() > 12 || typed.find_first_of(":-", 1) != std::string::npos;
}

std::optional<std::int64_t> read_moment(Fields& fields, std::string_view name, std::int64_t start_unix_s) {
    if (!fields.has(name)) return std::nullopt;
    return is_date(fields, name) ? fields.unix_seconds(name) : start_unix_s + *fields.seconds(name);
}

void read_timing(Fields& fields, std::int64_t start_unix_s, Item& item) {
    item.not_before_unix_s = read_moment(fields, "not_before", start_unix_s).value_or(0);
    item.expires_unix_s = read_moment(fields, "expires", start_unix_s).value_or(never);
    if (item.expires_unix_s <= item.not_before_unix_s) fields.fail("expires", "it must come after the message's start");
    item.every_s = fields.seconds("every").value_or(0);
    item.repeats = fields.integer("repeats", 0, 1'000'000).value_or(fields.has("every") ? never : 0);
    item.repeat_as = fields.choice("repeat_as", repeat_choices()).value_or(item.repeat_as);
}

std::string opening_words(std::string_view text) {
    text = recording::trim(text);
    return recording::quote(text.substr(0, text.find_first_of("\r\n")));
}

}  // namespace

Item read_item(const Service& service, Fields fields, Content content, std::int64_t start_unix_s) {
    const std::string_view source = content.file_name.empty() ? "text" : "file";
    const auto refuse_content = [&](std::string_view problem) {
        if (content.file_name.empty()) fields.fail(source, problem);
        throw FieldError(source, content.file_name, problem);
    };
    Item item;
    if (service.system != System::navdat) content.bytes = recording::decode_text(content.bytes);
    if (service.system == System::dsc) {
        read_dsc_item(service, fields, content.bytes, item);
    } else {
        item.priority = fields.choice("priority", priority_choices()).value_or(item.priority);
        if (service.system == System::navdat) read_navdat_item(service, fields, item);
        if (service.system == System::navtex) read_navtex_item(service, fields, content.bytes, item);
        if (content.bytes.empty()) refuse_content("there is nothing to send");
        item.name = opening_words(std::string_view(content.bytes).substr(0, 200));
    }
    if (!content.file_name.empty()) item.name = content.file_name;
    read_timing(fields, start_unix_s, item);
    fields.refuse_rest(service.system == System::dsc ? "this DSC call"
                                                     : fmt::format("this {} message", display_name(service.system)));
    item.content = std::make_shared<const Content>(content);
    try {
        duration_s(service, {&item, 1});
    } catch (const std::invalid_argument& error) {
        refuse_content(error.what());
    }
    return item;
}

bool names_a_date(Fields fields) {
    return is_date(fields, "not_before") || is_date(fields, "expires");
}

std::string identifier(System system, const Item& item) {
    const int number = item.number.value_or(1);
    if (system == System::navtex) return fmt::format("{}{}{:02}", item.letter, static_cast<char>(item.subject), number);
    return system == System::navdat ? fmt::format("{:02}-{:03}", item.subject, number) : "";
}

}  // namespace navwatch::shore
