#include "wasm/values.hpp"

#include "core/message/units.hpp"
#include "core/report/read_message.hpp"

namespace navwatch::wasm {
namespace {

/// A copy: a view would die when the module's memory grows.
template <typename T>
val typed_array(const std::vector<T>& values) {
    return val(emscripten::typed_memory_view(values.size(), values.data())).call<val>("slice");
}

}  // namespace

val to_js(const report::Json& json) {
    return val::global("JSON").call<val>("parse", report::dump(json));
}

report::Json from_js(const val& value) {
    return report::Json::parse(val::global("JSON").call<std::string>("stringify", value));
}

Message message_from_js(const val& message) {
    std::vector<std::uint8_t> data(message["data"].as<bool>() ? message["data"]["length"].as<std::size_t>() : 0);
    if (!data.empty()) val(emscripten::typed_memory_view(data.size(), data.data())).call<void>("set", message["data"]);
    return report::read_message(from_js(message["report"]), std::move(data));
}

val to_js(const Message& message) {
    val object = to_js(report::Json{{"report", report::to_json(message)}, {"words", report::words_json(message)}});
    if (const auto* file = std::get_if<NavdatContent>(&message.content)) object.set("data", typed_array(file->data));
    return object;
}

val to_js(const ChannelStatus& status) {
    report::Json json = report::to_json(status);
    json["words"] = {{"system", display_name(status.system)}, {"frequency", format_frequency(status.frequency_hz)}};
    return to_js(json);
}

val to_js(const receiver::SpectrumRow& row) {
    val object = val::object();
    object.set("time_s", row.time_s);
    object.set("low_hz", row.low_hz);
    object.set("high_hz", row.high_hz);
    object.set("level_dbfs", typed_array(row.level_dbfs));
    return object;
}

}  // namespace navwatch::wasm
