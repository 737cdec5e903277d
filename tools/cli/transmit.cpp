#include <fmt/format.h>

#include <memory>

#include "core/shore/choices.hpp"
#include "tools/cli/command.hpp"
#include "tools/cli/transmit_run.hpp"

namespace navwatch::cli {
namespace {

/// The core reads the value, and words any complaint about it.
CLI::Option* add_field(CLI::App& app, shore::Fields& fields, std::string_view name, std::string_view placeholder,
                       std::string_view help) {
    const std::vector<std::string> choices = shore::choices_of(name);
    return app
        .add_option_function<std::string>(
            name == "center" ? "--center,--centre" : shore::flag_of(name),
            [&fields, name](const std::string& value) { fields.set(name, value); },
            choices.empty() ? std::string(help) : fmt::format("{}: {}", help, fmt::join(choices, ", ")))
        ->type_name(std::string(placeholder))
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
}

void add_field_flags(CLI::App& app, TransmitJob& job) {
    const std::pair<const char*, shore::Fields*> groups[] = {{"Station", &job.service},
                                                             {"Message", &job.message},
                                                             {"Signal", &job.signal},
                                                             {"Channel conditions", &job.signal}};
    for (const shore::FieldInfo& field : shore::field_catalogue()) {
        const auto& [title, fields] = groups[static_cast<std::size_t>(field.group)];
        add_field(app, *fields, field.name, field.placeholder, field.help)->group(title);
    }
}

void add_output_flags(CLI::App& app, TransmitJob& job) {
    app.add_option("-o,--out", job.out, "A .wav, .sigmf, .sigmf-meta or raw file such as .cu8; else standard output")
        ->type_name("FILE");
    app.add_option("--container", job.container, "Whatever the name says: wav, sigmf or raw")
        ->check(CLI::IsMember({"wav", "sigmf", "raw"}).description(""))
        ->type_name("KIND");
    app.add_flag("--audio", job.audio, "Write what a receiver's loudspeaker gives, not I/Q");
    app.add_option("--report", job.report, "Write the report here")->type_name("FILE");
    app.add_flag("--json", job.json, "Report one JSON object a line");
    app.add_flag("-q,--quiet", job.quiet, "Print only errors, and messages that were lost");
}

void add_multiplexer_flags(CLI::App& app, TransmitJob& job) {
    CLI::Option* monitor =
        app.add_option("--monitor", job.monitor, "Begin only when this recording or stream shows the channel free")
            ->type_name("FILE");
    for (CLI::Option* option : {
             app.add_option("--programme,--program", job.programme, "Send what this JSON file says")->type_name("FILE"),
             app.add_option("--watch", job.watch, "Send the files that appear in this folder, in real time")
                 ->type_name("DIR"),
             add_field(app, job.run, "start", "TIME", "Of the first sample; UTC unless it has an offset"),
             add_field(app, job.run, "duration", "DURATION", "Such as 90s, 10min or 4h; else until all is sent"),
             app.add_flag("--real-time", job.real_time, "Write each second when the clock reaches it"),
             app.add_flag("--dry-run", job.dry_run, "Make the report, and no signal"),
             monitor,
             add_field(app, job.run, "monitor_format", "FORMAT", "For a raw monitor, as for decode")->needs(monitor),
             add_field(app, job.run, "monitor_rate", "HZ", "Likewise")->needs(monitor),
             add_field(app, job.run, "monitor_center", "HZ", "What the monitor is tuned to")->needs(monitor),
             add_field(app, job.run, "busy_above", "DBFS",
                       "A fixed threshold, in place of the noise beside the channel")
                 ->needs(monitor),
         }) {
        option->group("Multiplexer");
    }
}

}  // namespace

Command add_transmit(CLI::App& program) {
    const auto job = std::make_shared<TransmitJob>();
    CLI::App* app =
        program.add_subcommand("transmit", "Write a simulated signal to a file or a pipe; no transmitter is keyed");
    app->add_option("WHAT", job->words,
                    "navdat (the usual), navtex or dsc; then files, or a sentence; - is standard input")
        ->type_name("");
    app->add_option("-t,--text", job->texts, "Send this text")->type_name("TEXT")->allow_extra_args(false);
    add_output_flags(*app, *job);
    add_field_flags(*app, *job);
    add_multiplexer_flags(*app, *job);
    app->footer(
        "Examples:\n  navwatch transmit chart.png -o chart.wav\n"
        "  navwatch transmit navtex 'GALE 8 EXPECTED SOON' --snr 0 --fading moderate | navwatch decode -\n"
        "  navwatch transmit dsc test --to 009990001 --audio -o call.wav\n"
        "  navwatch transmit --programme station.json --duration 1d --dry-run");
    return {app, [job] { return run_transmit(*job); }};
}

}  // namespace navwatch::cli
