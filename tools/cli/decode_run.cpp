#include "tools/cli/decode_run.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "bridge/keys/sodium.hpp"
#include "core/message/units.hpp"
#include "core/playback/player.hpp"
#include "host/disk_files.hpp"
#include "tools/cli/command.hpp"
#include "tools/cli/decode_output.hpp"
#include "tools/cli/diagnose.hpp"
#include "tools/cli/keys_actions.hpp"
#include "tools/cli/stop_signal.hpp"
#include "tools/cli/terminal.hpp"

namespace navwatch::cli {
namespace {

std::string name_the_flags(const playback::Ambiguous& error) {
    const playback::Ambiguous::Question& question = error.question;
    std::vector<std::string> flags;
    std::vector<std::string> guesses;
    if (question.needs_format) {
        flags.emplace_back("--format");
        guesses.push_back(fmt::format("--format {}", recording::raw_format_name(question.format)));
    }
    if (question.needs_rate) {
        flags.emplace_back("--rate");
        guesses.push_back(fmt::format("--rate {:.0f}", question.sample_rate_hz));
    }
    const bool offer_center = !question.center_hz && question.format.channels > 1;
    return fmt::format("{}: give {} (perhaps {}){}", error.what(), fmt::join(flags, " and "), fmt::join(guesses, " "),
                       offer_center ? ", and --center if you know it" : "");
}

std::string progress_line(const playback::Player& player, std::size_t messages) {
    const playback::Progress progress = player.progress();
    std::string line = format_duration(progress.played_s);
    if (const std::optional<double> total_s = player.description().duration_s; total_s && progress.fraction) {
        line = fmt::format("{:.0f}%, {} of {}", 100 * *progress.fraction, line, format_duration(*total_s));
    }
    return fmt::format("  {}, {} message{}", line, messages, messages == 1 ? "" : "s");
}

class DecodeRun {
public:
    explicit DecodeRun(const DecodeJob& job) : job_(job), holdings_(gather_holdings(job.data_folder, job.key_files)) {
        if (job.out) folder_.emplace(*job.out);
        if (job.dump) prepare_folder("--dump", *job.dump);
    }

    int run() {
        for (const playback::Recording& recording : make_playlist(files_, job_.files, job_.options)) {
            if (should_stop()) break;
            try {
                decode(recording);
            } catch (const playback::Ambiguous& error) {
                report_failure(name_the_flags(error));
            } catch (const recording::Error& error) {
                report_failure(error.what());
            }
        }
        if (stop_signal() != 0) return 128 + stop_signal();
        return failed_ ? exit_bad_input : exit_ok;
    }

private:
    /// When `head` has had enough, there is still work to do if files are being saved.
    [[nodiscard]] bool should_stop() const { return stop_signal() != 0 || (terminal_.reader_gone() && !folder_); }

    void decode(const playback::Recording& recording) {
        const bool diagnose = job_.diagnose || job_.dump;
        playback::Options options = job_.options;
        Diagnosis diagnosis(options.navdat.conventions, job_.dump);
        if (diagnose) options.navdat.make_observer = [&] { return diagnosis.make_observer(); };
        playback::Player player(files_, recording, options);
        play(player);
        if (!diagnose) return;
        for (const std::string& failure : diagnosis.finish()) report_failure(failure);
        terminal_.print(job_.json ? diagnosis.as_json(player.description().name) : diagnosis.as_text());
    }

    void play(playback::Player& player) {
        introduce(player.description());
        messages_ = 0;
        try {
            while (!should_stop() && player.step()) {
                deliver(player);
                if (!job_.quiet && terminal_.progress_due()) terminal_.show_progress(progress_line(player, messages_));
            }
        } catch (const recording::Error&) {
            deliver(player);
            throw;
        }
        player.stop();
        deliver(player);
        if (messages_ > 0) return;
        note("No messages were found.");
        for (const std::string& sentence : player.survey()) note(sentence);
    }

    void introduce(const playback::Description& description) {
        if (job_.quiet) return;
        terminal_.note(description.name);
        for (const playback::Fact& fact : description.facts) {
            note(fmt::format("{:<7}{}{}", fact.label, fact.value, fact.source.empty() ? "" : " (" + fact.source + ")"));
        }
        if (!job_.json) terminal_.note("");
    }

    void deliver(playback::Player& player) {
        for (Message& message : player.take_messages()) {
            ++messages_;
            Remarks remarks{.finding = examine(bridge::sodium(), holdings_, message),
                            .subject_name = holdings_.subject_name(message),
                            .title = holdings_.title(message)};
            remarks.file = save(message);
            terminal_.print(job_.json ? message_as_json(message, player.description().name, remarks)
                                      : message_as_text(message, remarks));
        }
        for (const std::string& sentence : player.take_notes()) note(sentence);
    }

    /// A message whose file cannot be saved is still printed.
    std::optional<std::string> save(const Message& message) {
        if (!folder_ || message.system() != System::navdat) return std::nullopt;
        try {
            return folder_->save(message);
        } catch (const std::runtime_error& error) {
            report_failure(error.what());
            return std::nullopt;
        }
    }

    void note(const std::string& line) {
        if (!job_.quiet) terminal_.note("  " + line);
    }

    void report_failure(const std::string& cause) {
        failed_ = true;
        // A pipe that was interrupted before its header came is not at fault.
        if (stop_signal() == 0) terminal_.note("navwatch: " + cause);
    }

    const DecodeJob& job_;
    trust::Holdings holdings_;
    host::DiskFiles files_{[] { return stop_signal() != 0; }};
    Terminal terminal_;
    std::optional<OutputFolder> folder_;
    std::size_t messages_ = 0;
    bool failed_ = false;
};

}  // namespace

int run_decode(const DecodeJob& job) {
    catch_stop_signals();
    return DecodeRun(job).run();
}

}  // namespace navwatch::cli
