#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "bridge/server/http.hpp"

namespace navwatch::bridge {

/// HTTP and a broadcast WebSocket on one port, on a thread of its own. A client that cannot keep up loses frames.
class WebServer {
public:
    static constexpr std::size_t most_clients = 100;
    static constexpr std::size_t most_connections = 400;  ///< With HTTP, and those that have not spoken yet.
    static constexpr std::size_t longest_command_bytes = 16 * 1024;
    static constexpr std::size_t most_queued_bytes = 3 * 1024 * 1024;  ///< For each client; the backlog fits in it.
    static constexpr double longest_backlog_s = 20;

    struct Greeting {
        std::string text;
        double backlog_s = 0;
    };

    /// Called on the server's thread.
    class Handler {
    public:
        virtual ~Handler() = default;
        virtual Response respond(const Request& request) = 0;
        virtual std::optional<Response> refuse_socket(const Request& request) = 0;
        virtual Greeting greet(const Request& request) = 0;
        virtual std::string obey(const std::string& command) = 0;  ///< Returns the reply.
    };

    /// Listens at once, and throws a sentence if it cannot. Port 0 takes any that is free.
    WebServer(const std::string& address, std::uint16_t port);
    ~WebServer();

    void start(Handler& handler);
    void stop();

    [[nodiscard]] std::uint16_t port() const;
    [[nodiscard]] bool is_loopback() const;
    [[nodiscard]] std::size_t clients() const;

    /// To every client, from any thread. Binary frames also make up the backlog.
    void publish_text(const std::string& text);
    void publish_binary(const std::string& bytes);

private:
    class Impl;
    std::unique_ptr<Impl> impl_;
};

}  // namespace navwatch::bridge
