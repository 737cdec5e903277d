#include <emscripten/bind.h>

#include <stdexcept>

#include "core/message/units.hpp"
#include "core/shore/call.hpp"
#include "core/shore/signal.hpp"
#include "wasm/values.hpp"

namespace navwatch::wasm {
namespace {

val transmit_choices() {
    report::Json choices = report::Json::object();
    for (const shore::FieldInfo& field : shore::field_catalogue()) {
        const std::vector<std::string> names = shore::choices_of(field.name);
        if (!names.empty()) choices[std::string(field.name)] = names;
    }
    report::Json subjects = report::Json::array();
    for (int subject = 1; subject <= 63; ++subject) {
        if (navdat_subject_name(subject) == navdat_subject_name(0)) continue;
        subjects.push_back({{"number", subject}, {"name", navdat_subject_name(subject)}});
    }
    report::Json calls = report::Json::object();
    for (const auto& [name, kind] : shore::call_choices()) calls[name] = shore::fields_of_call(kind);
    return to_js(report::Json{{"choices", choices}, {"subjects", subjects}, {"calls", calls}});
}

val copy_of_bytes(std::string_view bytes) {
    const auto* first = reinterpret_cast<const std::uint8_t*>(bytes.data());
    return val(emscripten::typed_memory_view(bytes.size(), first)).call<val>("slice");
}

/// One message as a signal. All that follows open() in this class needs it to have succeeded.
class Transmission {
public:
    /// `content` is a string or a Uint8Array.
    val open(const val& fields, const std::string& content, const std::string& file_name,
             const std::string& container) {
        return or_failure([&] {
            try {
                plan(from_js(fields), {content, file_name});
            } catch (const shore::FieldError& error) {
                return to_js(report::Json{{"error", error.problem()}, {"field", error.field()}});
            }
            return wrap(container);
        });
    }

    [[nodiscard]] val header() const { return copy_of_bytes(header_); }
    [[nodiscard]] val trailer() const { return copy_of_bytes(trailer_); }

    val next_second() {
        if (!timeline_->next_second()) return val::null();
        std::string bytes;
        signal_->render_second(*timeline_,
                               [&](auto samples) { recording::pack(samples, signal_->facts().format, bytes); });
        return copy_of_bytes(bytes);
    }

private:
    void plan(const report::Json& fields, shore::Content content) {
        constexpr std::int64_t longest_s = 86400;
        shore::Programme programme{.messages = {{{}, std::move(content)}}};
        shore::Fields signal;
        for (const auto& field : fields.items()) {
            const shore::FieldInfo* known = shore::find_field(field.key());
            if (!known) throw shore::FieldError(field.key(), field.key(), "there is no such field");
            shore::Fields* const groups[] = {&programme.service, &programme.defaults, &signal, &signal};
            groups[static_cast<std::size_t>(known->group)]->set(field.key(), field.value().get<std::string>());
        }
        timeline_.emplace(programme, shore::Timeline::Config{});
        signal_.emplace(*timeline_, shore::read_signal_plan(timeline_->service(), signal));
        const std::optional<std::int64_t> duration_s = timeline_->duration_s(longest_s);
        if (!duration_s) throw std::invalid_argument("it would take more than a day");
        duration_s_ = *duration_s;
    }

    val wrap(const std::string& container) {
        const recording::SignalFacts& facts = signal_->facts();
        const auto frames = static_cast<std::uint64_t>(signal_->frames_in(duration_s_));
        header_ = container == "wav"     ? recording::wav_header(facts, frames)
                  : container == "sigmf" ? recording::sigmf_archive_header(facts, frames)
                                         : "";
        trailer_ = container == "sigmf" ? recording::sigmf_archive_trailer(facts, frames) : "";
        return to_js(report::Json{{"description", facts.description},
                                  {"duration", format_duration(static_cast<double>(duration_s_))},
                                  {"duration_s", duration_s_},
                                  {"format", recording::raw_format_name(facts.format)},
                                  {"sample_rate_hz", facts.sample_rate_hz},
                                  {"center_hz", report::or_null(facts.center_hz)},
                                  {"bytes", header_.size() + frames * facts.format.frame_bytes() + trailer_.size()}});
    }

    std::optional<shore::Timeline> timeline_;
    std::optional<shore::Signal> signal_;
    std::int64_t duration_s_ = 0;
    std::string header_;
    std::string trailer_;
};

}  // namespace

EMSCRIPTEN_BINDINGS(transmit) {
    emscripten::function("transmitChoices", &transmit_choices);
    emscripten::class_<Transmission>("Transmission")
        .constructor<>()
        .function("open", &Transmission::open)
        .function("header", &Transmission::header)
        .function("nextSecond", &Transmission::next_second)
        .function("trailer", &Transmission::trailer);
}

}  // namespace navwatch::wasm
