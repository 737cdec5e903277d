#include "tools/cli/manual.hpp"

#include <fmt/format.h>

#include <sstream>

namespace navwatch::cli {
namespace {

constexpr std::string_view manual_opening =
    R"roff(.TH NAVWATCH 1 "" "Navwatch )roff" NAVWATCH_VERSION R"roff(" "User Commands"
.nh
.ad l
.SH NAME
navwatch \- software radio receiver for NAVDAT, NAVTEX and DSC
.SH SYNOPSIS
.B navwatch
.I COMMAND
.RI [ OPTIONS ]
.SH DESCRIPTION
Navwatch decodes maritime safety broadcasts from a radio or a recording, and serves its display to browsers.
It is not type\-approved, does not replace a ship's GMDSS equipment, and never keys a transmitter.
.PP
A frequency or a rate may be written 518000, 518k or 0.518M.
.SH OPTIONS
)roff";

constexpr std::string_view manual_closing = R"roff(.SH EXIT STATUS
.TP
.B 0
The work was done, even if a recording held no message.
.TP
.B 1
The command ran, but what it checked or had to send fell short.
.TP
.B 2
Bad usage or an unreadable file. One line on standard error names the cause.
.SH FILES
.TP
.I $XDG_DATA_HOME/navwatch
The messages and settings of
.BR "navwatch serve" .
The service keeps them in
.IR /var/lib/navwatch .
.TP
.I /etc/default/navwatch
The service's flags, as NAVWATCH_FLAGS="\-\-listen 0.0.0.0".
.SH SEE ALSO
The full manual is installed in
.IR share/doc/navwatch ,
under
.I /usr
or
.IR /usr/local .
)roff";

/// Text that roff leaves as it is, with hyphens that can be pasted into a shell.
std::string roff_text(std::string_view text) {
    std::string escaped;
    for (const char c : text) {
        if (c == '.' && (escaped.empty() || escaped.back() == '\n')) escaped += "\\&";
        escaped += c == '\\' ? "\\e" : c == '-' ? "\\-" : c == '\'' ? "\\(aq" : std::string(1, c);
    }
    return escaped;
}

std::string option_entry(const CLI::Option& option) {
    std::vector<std::string> names;
    for (const std::string& name : option.get_snames()) names.push_back("-" + name);
    for (const std::string& name : option.get_lnames()) names.push_back("--" + name);
    const bool takes_value = !names.empty() && option.get_type_size() != 0 && option.get_expected_max() != 0;
    const std::string placeholder =
        option.get_option_text().empty() ? option.get_type_name() : option.get_option_text();
    const std::string value = names.empty() ? option.get_name() : takes_value ? placeholder : "";
    const std::string usual = takes_value ? option.get_default_str() : "";
    return fmt::format(".TP\n\\fB{}\\fR{}\\fI{}\\fR\n{}{}\n", roff_text(fmt::format("{}", fmt::join(names, ", "))),
                       takes_value ? " " : "", roff_text(value), roff_text(option.get_description()),
                       usual.empty() ? "" : roff_text(" (default: " + usual + ")"));
}

std::vector<const CLI::App*> parts_of(const CLI::App& app) {
    return app.get_subcommands([](const CLI::App* part) { return !part->get_group().empty(); });
}

/// Those of a group, which CLI11 keeps as a command without a name, come last.
std::string option_entries(const CLI::App& app) {
    std::string entries;
    for (const std::string& group : app.get_groups()) {
        if (group.empty()) continue;
        if (group != "Options") entries += fmt::format(".SS {}\n", roff_text(group));
        for (const CLI::Option* option : app.get_options()) {
            const bool said_before = option == app.get_help_ptr() && app.get_parent() != nullptr;
            if (option->get_group() == group && !said_before) entries += option_entry(*option);
        }
    }
    for (const CLI::App* part : parts_of(app)) {
        if (part->get_name().empty())
            entries += fmt::format(".SS {}\n{}", roff_text(part->get_group()), option_entries(*part));
    }
    return entries;
}

/// An indented line is a command, which must not be reflowed.
std::string footer_paragraphs(const CLI::App& app) {
    std::string paragraphs;
    std::istringstream lines(app.get_footer());
    for (std::string line; std::getline(lines, line);) {
        if (line.empty()) continue;
        paragraphs +=
            line.starts_with(' ') ? ".IP\n" + roff_text(CLI::detail::trim_copy(line)) : ".PP\n" + roff_text(line);
        paragraphs += '\n';
    }
    return paragraphs;
}

std::string command_sections(const CLI::App& app, const std::string& path) {
    std::string sections;
    for (const CLI::App* command : parts_of(app)) {
        if (command->get_name().empty()) continue;
        const std::string name = path + " " + command->get_name();
        sections +=
            fmt::format(".SH \"{}\"\n{}.\n{}{}{}", roff_text(name), roff_text(command->get_description()),
                        option_entries(*command), footer_paragraphs(*command), command_sections(*command, name));
    }
    return sections;
}

}  // namespace

std::string manual_page(const CLI::App& program) {
    return fmt::format("{}{}{}{}", manual_opening, option_entries(program), command_sections(program, "navwatch"),
                       manual_closing);
}

}  // namespace navwatch::cli
