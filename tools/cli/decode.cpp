#include <algorithm>
#include <memory>
#include <stdexcept>

#include "tools/cli/command.hpp"
#include "tools/cli/decode_run.hpp"
#include "tools/cli/diagnose.hpp"
#include "tools/cli/recording_flags.hpp"

namespace navwatch::cli {
namespace {

void add_joining_flags(CLI::App& app, playback::Options& options) {
    CLI::Option* join = app.add_flag_callback(
        "--join", [&] { options.joining = playback::Joining::all; },
        "Play the files as one recording, in the order given");
    app.add_flag_callback(
           "--separate", [&] { options.joining = playback::Joining::none; }, "Play each file on its own")
        ->excludes(join);
}

void add_navdat_flags(CLI::App& app, DecodeJob& job) {
    app.add_option_function<std::string>(
           "--conventions", [&](const std::string& path) { job.options.navdat.conventions = load_conventions(path); },
           "Read NAVDAT with these conventions and LDPC matrices")
        ->type_name("FILE");
    app.add_flag("--diagnose", job.diagnose, "Say how far each stage of NAVDAT reception got");
    app.add_option_function<std::string>(
           "--dump", [&](const std::string& folder) { job.dump = folder; },
           "Diagnose, and save NAVDAT cells and soft bits in this folder")
        ->type_name("DIR");
}

void add_key_flags(CLI::App& app, DecodeJob& job) {
    app.add_option("--key", job.key_files, "A key to use beside the installed ones")
        ->type_name("FILE")
        ->allow_extra_args(false);
    app.add_option("--data-dir", job.data_folder, "Where keys are installed. Default: $XDG_DATA_HOME/navwatch")
        ->type_name("DIR");
}

}  // namespace

Command add_decode(CLI::App& program) {
    const auto job = std::make_shared<DecodeJob>();
    const auto channels = std::make_shared<std::vector<std::string>>();
    CLI::App* app = program.add_subcommand("decode", "Print the messages in recordings");
    app->add_option("FILE", job->files, "WAV, SigMF, .sdriq, MP3, FLAC, Ogg or raw samples; - is standard input")
        ->required()
        ->type_name("");
    app->add_flag("--json", job->json, "Print one JSON object a line");
    app->add_option_function<std::string>(
           "--out", [job](const std::string& folder) { job->out = folder; }, "Save NAVDAT files in this folder")
        ->type_name("DIR");
    app->add_option("--channel", *channels, "Decode only these channels, such as navtex@518k")
        ->type_name("SYSTEM@HZ")
        ->allow_extra_args(false);
    add_recording_flags(*app, job->options);
    add_joining_flags(*app, job->options);
    add_navdat_flags(*app, *job);
    add_key_flags(*app, *job);
    app->add_flag("-q,--quiet", job->quiet, "Print only messages and errors");
    app->footer(
        "Examples:\n  navwatch decode recording.wav --out received\n"
        "  rtl_sdr -f 500k -s 1024k - | navwatch decode - --format cu8 --rate 1024k --center 500k");

    return {app, [job, channels] {
                for (const std::string& channel : *channels)
                    job->options.channels.push_back(playback::parse_channel(channel));
                if (std::count(job->files.begin(), job->files.end(), "-") > 1)
                    throw std::invalid_argument("standard input (-) can be named only once");
                return run_decode(*job);
            }};
}

}  // namespace navwatch::cli
