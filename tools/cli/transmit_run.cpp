#include "tools/cli/transmit_run.hpp"

#include <fmt/format.h>

#include <chrono>
#include <filesystem>
#include <stdexcept>
#include <system_error>
#include <thread>

#include "core/message/units.hpp"
#include "core/playback/description.hpp"
#include "core/recording/file_name.hpp"
#include "core/recording/limits.hpp"
#include "core/shore/signal.hpp"
#include "tools/cli/command.hpp"
#include "tools/cli/stop_signal.hpp"
#include "tools/cli/terminal.hpp"
#include "tools/cli/transmit_folder.hpp"
#include "tools/cli/transmit_inputs.hpp"
#include "tools/cli/transmit_output.hpp"
#include "tools/cli/transmit_programme.hpp"

namespace navwatch::cli {
namespace {

constexpr int exit_message_lost = 1;

/// Without --duration, a file is not left to grow for longer than this, nor a rehearsal to run.
constexpr std::int64_t longest_unasked_s = 86400;
constexpr std::int64_t longest_rehearsal_s = 366 * longest_unasked_s;

using WallClock = std::chrono::system_clock;

bool follows_the_clock(const TransmitJob& job) {
    return job.real_time || !job.watch.empty();
}

shore::Timeline::Config timeline_config(const TransmitJob& job) {
    shore::Fields flags = job.run;
    shore::Timeline::Config config{flags.unix_seconds("start"), flags.seconds("duration")};
    if (config.duration_s == 0) flags.refuse("duration", "a second or more");
    config.now_unix_s = std::chrono::ceil<std::chrono::seconds>(WallClock::now()).time_since_epoch().count();
    if (!job.watch.empty()) config.ending = shore::Timeline::Ending::open;
    if (!follows_the_clock(job)) return config;
    if (config.start_unix_s && *config.start_unix_s < config.now_unix_s)
        flags.fail("start", "in real time it cannot lie in the past");
    config.start_unix_s = config.start_unix_s.value_or(config.now_unix_s + 1);
    return config;
}

/// The format comes from its flag, else from the output's name, else from --audio.
shore::SignalPlan signal_plan(const TransmitJob& job, const OutputPlace& place, const shore::Service& service) {
    shore::Fields flags = job.signal;
    const auto named =
        place.kind == OutputKind::raw ? recording::read_file_name(place.samples_path).format : std::nullopt;
    if (!flags.has("format") && (named || job.audio))
        flags.set("format", std::string(named ? recording::raw_format_name(*named) : "s16"));
    shore::SignalPlan plan = shore::read_signal_plan(service, flags);
    if (named && plan.format != *named) flags.fail("format", "the output's name says another");
    if (job.audio && !plan.is_audio())
        throw std::invalid_argument("--audio: the format is one of I/Q; s16 and f32 are audio");
    return plan;
}

bool is_same_file(const std::string& a, const std::string& b) {
    std::error_code absent;
    return a != "-" && (a == b || std::filesystem::equivalent(a, b, absent));
}

void protect_inputs(const TransmitJob& job, const OutputPlace& place, std::vector<std::string> taken) {
    taken.push_back(job.monitor);
    for (const std::string& output : {place.samples_path, place.metadata_path, job.report}) {
        if (output.empty() || output == "-") continue;
        for (const std::string& other : taken) {
            if (is_same_file(output, other))
                throw std::invalid_argument(output + " is in use here, and would be overwritten");
        }
        if (is_same_file(std::filesystem::absolute(output).parent_path().string(), job.watch)) {
            throw std::invalid_argument(output + " lies in the watched folder, and would be broadcast");
        }
        taken.push_back(output);
    }
}

class TransmitRun {
public:
    TransmitRun(const TransmitJob& job, const GatheredProgramme& gathered)
        : job_(job), timeline_(gathered.programme, timeline_config(job)) {
        OutputPlace place = choose_output(job.out, job.container);
        shore::SignalPlan plan = signal_plan(job, place, timeline_.service());
        protect_inputs(job, place, gathered.files);
        if (!job.watch.empty()) folder_.emplace(job.watch, gathered.programme.defaults);
        open_monitor();
        const std::optional<std::int64_t> duration_s = foreseen_duration_s();
        if (!job.dry_run) open_signal(std::move(place), std::move(plan), duration_s);
        if (!job.report.empty() && job.report != "-") report_file_.emplace(open_output(job.report));
    }

    int run() {
        shore::Occupancy channel = monitor_ ? shore::Occupancy::unknown : shore::Occupancy::free;
        while (begin_second(channel)) {
            if (output_) signal_->render_second(timeline_, [this](auto samples) { output_->write(samples); });
            tell(timeline_.take_events());
            if (monitor_) channel = listen();
            if (job_.dry_run && !monitor_ && !follows_the_clock(job_)) timeline_.skip_ahead();
        }
        if (output_) close_signal();
        tell(timeline_.take_events());
        if (stop_signal() != 0) return 128 + stop_signal();
        return lost_ > 0 ? exit_message_lost : exit_ok;
    }

private:
    void open_monitor() {
        shore::Fields flags = job_.run;
        const playback::Options options{
            flags.choice("monitor_format", shore::format_choices()),
            flags.hertz("monitor_rate", recording::limits::min_sample_rate_hz, recording::limits::max_sample_rate_hz),
            flags.hertz("monitor_center", 1, recording::limits::max_center_hz)};
        const std::optional<double> busy_above_dbfs = flags.number("busy_above", -200, 0);
        try {
            if (!job_.monitor.empty()) monitor_.emplace(job_.monitor, options, timeline_.service(), busy_above_dbfs);
        } catch (const playback::Ambiguous& error) {
            throw std::invalid_argument(fmt::format("{}: give --monitor-format and --monitor-rate", error.what()));
        }
    }

    /// Nothing where the clock or the monitor will decide.
    [[nodiscard]] std::optional<std::int64_t> foreseen_duration_s() const {
        if (monitor_ || (follows_the_clock(job_) && !job_.run.has("duration"))) return std::nullopt;
        const std::optional<std::int64_t> duration_s =
            timeline_.duration_s(job_.dry_run ? longest_rehearsal_s : longest_unasked_s);
        if (duration_s) return duration_s;
        throw std::invalid_argument(fmt::format("this would go on for more than a {}: give --duration, or --real-time",
                                                job_.dry_run ? "year" : "day"));
    }

    void open_signal(OutputPlace place, shore::SignalPlan plan, std::optional<std::int64_t> duration_s) {
        if (job_.out == "-" && ::isatty(STDOUT_FILENO) != 0) {
            throw std::invalid_argument("name a file with -o, such as -o signal.wav, or pipe the signal to a program");
        }
        if (job_.out == "-" && job_.report == "-")
            throw std::invalid_argument("--report: the signal has standard output");
        const std::string samples =
            fmt::format("{} at {:.10g} S/s, {} {}", recording::raw_format_name(plan.format), plan.sample_rate_hz,
                        plan.is_audio() ? "audio, dial" : "I/Q, centre", format_frequency(plan.center_hz));
        signal_.emplace(timeline_, std::move(plan));
        std::optional<std::uint64_t> frames;
        if (duration_s) frames = signal_->frames_in(*duration_s);
        output_.emplace(std::move(place), signal_->facts(), frames);
        note("Simulated " + signal_->facts().description);
        note(fmt::format("  {}: {}{}{}", job_.out == "-" ? "Standard output" : job_.out, samples,
                         duration_s ? ", " + format_duration(static_cast<double>(*duration_s)) : "",
                         signal_->facts().start_unix_s ? ", from " + format_utc(*signal_->facts().start_unix_s) : ""));
    }

    void close_signal() {
        constexpr double notable_clipping = 0.001;
        output_->finish();
        if (output_->clipped_share() < notable_clipping) return;
        note(fmt::format("{:.1f}% of the samples are clipped: lower --level, or use cf32.",
                         100 * output_->clipped_share()));
    }

    /// Each second is written a second early, so that whatever plays it never runs dry.
    void wait_for_second() const {
        constexpr std::chrono::milliseconds patience{100};
        const WallClock::time_point due{std::chrono::seconds(timeline_.now_unix_s())};
        while (stop_signal() == 0 && WallClock::now() < due) {
            std::this_thread::sleep_for(std::min<WallClock::duration>(due - WallClock::now(), patience));
        }
    }

    bool begin_second(shore::Occupancy channel) {
        if (follows_the_clock(job_)) wait_for_second();
        if (stop_signal() != 0) timeline_.stop("the run was stopped");
        if (output_ && output_->reader_gone()) timeline_.stop("the signal's reader went away");
        if (monitor_ended_ && !timeline_.is_on_air())
            timeline_.stop("the monitor ended, so the channel could not be checked");
        if (folder_) tell(folder_->look(timeline_.multiplexer(), timeline_.now_unix_s() + 1));
        return timeline_.next_second(channel);
    }

    shore::Occupancy listen() {
        const std::optional<shore::Occupancy> heard = monitor_ended_ ? std::nullopt : monitor_->listen();
        if (!heard && !std::exchange(monitor_ended_, true))
            note("The monitor has ended: no further broadcast will begin.");
        return heard.value_or(shore::Occupancy::unknown);
    }

    void tell(const std::vector<shore::Event>& events) {
        const bool has_standard_output = job_.dry_run || job_.out != "-";
        for (const shore::Event& event : events) {
            lost_ += event.is_loss() ? 1 : 0;
            const std::string line = job_.json ? printable_json(to_json_line(event, timeline_.timing()))
                                               : printable_line(to_text(event, timeline_.timing()));
            if (report_file_) {
                const int error = host::write_all(report_file_->get(), line + '\n');
                if (error != 0)
                    throw std::system_error(error, std::generic_category(), job_.report + " cannot be written");
            } else if (!job_.quiet || job_.json || job_.dry_run || event.is_loss()) {
                has_standard_output ? terminal_.print(line + '\n') : terminal_.note(line);
            }
        }
    }

    void note(const std::string& line) {
        if (!job_.quiet) terminal_.note(line);
    }

    const TransmitJob& job_;
    shore::Timeline timeline_;
    Terminal terminal_;
    std::optional<WatchedFolder> folder_;
    std::optional<MonitorInput> monitor_;
    std::optional<shore::Signal> signal_;
    std::optional<SignalOutput> output_;
    std::optional<host::Descriptor> report_file_;
    bool monitor_ended_ = false;
    int lost_ = 0;
};

}  // namespace

int run_transmit(const TransmitJob& job) {
    const GatheredProgramme gathered = gather_programme(job);
    catch_stop_signals();
    return TransmitRun(job, gathered).run();
}

}  // namespace navwatch::cli
