#include "bridge/api/api.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cstdlib>
#include <stdexcept>

#include "bridge/api/commands.hpp"
#include "bridge/api/message_query.hpp"
#include "bridge/clock.hpp"
#include "core/watch/export.hpp"
#include "core/watch/settings_json.hpp"
#include "core/watch/watch_json.hpp"

namespace navwatch::bridge {
namespace {

using report::Json;

constexpr std::string_view messages_path = "/api/v1/messages";
constexpr std::string_view stream_path = "/api/v1/stream";
constexpr double schedule_ahead_s = 4 * 3600;

Response json_response(const Json& json, int status = 200) {
    return {status, {{"Content-Type", "application/json"}, {"Cache-Control", "no-store"}}, report::dump(json) + "\n"};
}

Response error_response(int status, const std::string& reason) {
    return json_response({{"error", reason}}, status);
}

/// It came by radio, from anyone: a browser may save it, but never run it as a document of ours.
Response download(std::string_view name, std::string_view media_type, std::string bytes) {
    return {.headers = {{"Content-Type", std::string(media_type)},
                        {"Content-Disposition", fmt::format(R"(attachment; filename="{}")", name)},
                        {"Content-Security-Policy", "sandbox; default-src 'none'"}},
            .body = std::move(bytes)};
}

std::string file_path(std::int64_t store_id) {
    return fmt::format("{}/{}/file", messages_path, store_id);
}

/// The parser does not recurse, but copying and printing do, so depth is limited here.
Json parse_command(const std::string& text) {
    const auto shallow = [](int depth, Json::parse_event_t, Json&) {
        if (depth > 8) throw std::invalid_argument("the command is nested too deeply");
        return true;
    };
    Json command = Json::parse(text, shallow, false);
    if (!command.is_object()) throw std::invalid_argument("a command is a JSON object");
    return command;
}

}  // namespace

Response Api::respond(const Request& request) {
    Response response;
    try {
        response = route(request);
    } catch (const std::invalid_argument& error) {
        response = error_response(400, error.what());
    } catch (const std::exception& error) {
        response = error_response(500, error.what());
    }
    response.headers.insert({{"X-Content-Type-Options", "nosniff"},
                             {"Cross-Origin-Resource-Policy", "same-origin"},
                             {"Content-Security-Policy", "frame-ancestors 'none'"},
                             {"Referrer-Policy", "no-referrer"}});
    return response;
}

Response Api::route(const Request& request) {
    if (const auto reason = access_.refusal(request)) return error_response(403, *reason);
    if (request.method != "GET" && request.method != "HEAD") {
        Response response = error_response(405, "routes only read; control goes over the WebSocket");
        response.headers["Allow"] = "GET, HEAD";
        return response;
    }
    const Url url = parse_url(request.target);
    if (url.path == "/api/v1/status") return json_response(backend_.status());
    if (url.path == messages_path) return messages(url);
    if (url.path == stream_path) return error_response(426, "this route is a WebSocket");
    if (auto response = tables(url.path)) return *response;
    if (auto response = file(url.path)) return *response;
    if (auto response = page_.respond(url.path, request)) return *response;
    return error_response(404, "there is nothing at this address");
}

Response Api::messages(Url url) {
    const auto format_name = url.query.extract("format");
    const auto format = watch::parse_export_format(format_name ? format_name.mapped() : "json");
    if (!format) throw std::invalid_argument("`format` must be json, csv, geojson, gpx or text");
    std::vector<Json> list = store_.find(parse_message_query(url, backend_.origins_in_use()));
    for (Json& message : list) {
        if (message["system"] == to_string(System::navdat)) message["file_url"] = file_path(message["store_id"]);
    }
    if (!format_name) return json_response(list);
    return download(fmt::format("navwatch.{}", watch::file_extension(*format)), watch::media_type(*format),
                    watch::export_messages(list, *format));
}

std::optional<Response> Api::tables(std::string_view path) {
    const auto answer = [&](auto read) { return json_response(watchkeeper_.consult(read)); };
    if (path == "/api/v1/settings") return answer([](const watch::Watch& watch) { return to_json(watch.settings()); });
    if (path == "/api/v1/schedule") {
        return answer([](const watch::Watch& watch) { return schedule_json(watch, now_unix_s(), schedule_ahead_s); });
    }
    if (path == "/api/v1/stations") return answer([](const watch::Watch& watch) { return stations_json(watch); });
    return std::nullopt;
}

std::optional<Response> Api::file(std::string_view path) {
    if (path.size() <= messages_path.size()) return std::nullopt;
    std::int64_t id = 0;
    std::from_chars(path.data() + messages_path.size() + 1, path.data() + path.size(), id);
    std::optional<MessageStore::File> stored = path == file_path(id) ? store_.file(id) : std::nullopt;
    if (!stored) return std::nullopt;
    return download(fmt::format("navdat-{}{}", id, stored->complete ? "" : "-incomplete"),
                    stored->media_type.empty() ? "application/octet-stream" : stored->media_type,
                    std::move(stored->bytes));
}

std::optional<Response> Api::refuse_socket(const Request& request) {
    if (const auto reason = access_.refusal(request)) return error_response(403, *reason);
    if (parse_url(request.target).path != stream_path) {
        return error_response(404, fmt::format("the WebSocket is at {}", stream_path));
    }
    return std::nullopt;
}

WebServer::Greeting Api::greet(const Request& request) {
    return {report::dump(backend_.status()),
            std::strtod(parse_url(request.target).query["backlog_s"].c_str(), nullptr)};
}

std::string Api::obey(const std::string& text) {
    Json reply{{"type", "reply"}, {"ok", true}};
    try {
        const Json command = parse_command(text);
        if (command.contains("id")) reply["id"] = command["id"];
        const Json token = command.value("token", Json());
        if (!access_.may_control(token.is_string() ? token.get<std::string>() : "")) {
            throw std::invalid_argument("control needs the token that the bridge printed when it started");
        }
        carry_out(command, backend_, watchkeeper_);
    } catch (const std::exception& error) {
        reply["ok"] = false;
        reply["error"] = error.what();
    }
    return report::dump(reply);
}

}  // namespace navwatch::bridge
