#include "bridge/server/web_server.hpp"

#include <websocketpp/config/asio_no_tls.hpp>
#include <websocketpp/server.hpp>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <deque>
#include <stdexcept>
#include <thread>
#include <vector>

namespace navwatch::bridge {
namespace {

using Endpoint = websocketpp::server<websocketpp::config::asio>;
using Connection = Endpoint::connection_ptr;
using Handle = websocketpp::connection_hdl;
using Frame = Endpoint::message_ptr;
using Clock = std::chrono::steady_clock;
namespace frame = websocketpp::frame;

/// Framed once, and shared by every client's queue.
Frame make_frame(frame::opcode::value opcode, const std::string& payload) {
    auto message = std::make_shared<Frame::element_type>(nullptr, opcode, payload.size());
    message->set_header(frame::prepare_header(frame::basic_header(opcode, payload.size(), true, false),
                                              frame::extended_header(payload.size())));
    message->set_payload(payload);
    message->set_prepared(true);
    return message;
}

Request request_of(const Connection& connection) {
    const auto& request = connection->get_request();
    return {request.get_method(),
            request.get_uri(),
            request.get_header("Host"),
            request.get_header("Origin"),
            request.get_header("Accept-Encoding"),
            request.get_header("If-None-Match")};
}

void set_response(const Connection& connection, const Response& response) {
    connection->set_status(static_cast<websocketpp::http::status_code::value>(response.status));
    for (const auto& [name, value] : response.headers) connection->replace_header(name, value);
    if (connection->get_request().get_method() != "HEAD") connection->set_body(response.body);
    connection->replace_header("Content-Length", std::to_string(response.body.size()));
    connection->replace_header("Connection", "close");
}

bool keeps_up(const Connection& connection) {
    return connection->get_buffered_amount() < WebServer::most_queued_bytes;
}

void send(const Connection& connection, const Frame& message) {
    if (keeps_up(connection)) connection->send(message);
}

/// websocketpp reports every failure to listen alike, so the cause is found by trying for ourselves.
std::string why_not_listening(asio::io_context& io, const asio::ip::tcp::endpoint& where) {
    try {
        const asio::ip::tcp::acceptor probe(io, where);
    } catch (const std::system_error& error) {
        if (error.code() == asio::error::address_in_use) return "the port is in use; choose another with --port";
        if (error.code() == asio::error::access_denied) return "ports below 1024 need root; choose another with --port";
        if (error.code().value() == EADDRNOTAVAIL) return "that is not one of this computer's addresses";
        return error.code().message();
    }
    return "the port was busy; try again";
}

}  // namespace

class WebServer::Impl {
public:
    Impl(const std::string& address, std::uint16_t port) {
        endpoint_.clear_access_channels(websocketpp::log::alevel::all);
        endpoint_.clear_error_channels(websocketpp::log::elevel::all);
        endpoint_.init_asio(&io_);
        endpoint_.set_user_agent("Navwatch");
        endpoint_.set_reuse_addr(true);
        endpoint_.set_max_message_size(longest_command_bytes);
        endpoint_.set_max_http_body_size(longest_command_bytes);
        endpoint_.set_open_handshake_timeout(30'000);  // It also bounds sending a reply over poor Wi-Fi.

        std::error_code error;
        const auto ip = asio::ip::make_address(address == "localhost" ? "127.0.0.1" : address, error);
        if (error) throw std::invalid_argument("--listen takes an IP address such as 0.0.0.0, not '" + address + "'");
        endpoint_.listen({ip, port}, error);
        if (error) {
            throw std::runtime_error("cannot listen on " + address + " port " + std::to_string(port) + ": " +
                                     why_not_listening(io_, {ip, port}));
        }
        local_ = endpoint_.get_local_endpoint(error);
    }

    ~Impl() { stop(); }

    void start(Handler& handler) {
        handler_ = &handler;
        endpoint_.set_tcp_post_init_handler([this](const Handle& handle) { accept(connection(handle)); });
        endpoint_.set_http_handler([this](const Handle& handle) {
            set_response(connection(handle), handler_->respond(request_of(connection(handle))));
        });
        endpoint_.set_validate_handler([this](const Handle& handle) { return admit(connection(handle)); });
        endpoint_.set_open_handler([this](const Handle& handle) { welcome(connection(handle)); });
        endpoint_.set_close_handler([this](const Handle& handle) { forget(connection(handle)); });
        endpoint_.set_ping_handler([this](const Handle& handle, auto&&) { return keeps_up(connection(handle)); });
        endpoint_.set_message_handler([this](const Handle& handle, const Frame& message) {
            send(connection(handle), make_frame(frame::opcode::text, handler_->obey(message->get_payload())));
        });
        endpoint_.start_accept();
        thread_ = std::thread([this] { run(); });
    }

    void stop() {
        if (!thread_.joinable()) return;
        asio::post(io_, [this] {
            std::error_code ignored;
            endpoint_.stop_listening(ignored);
            for (const Connection& client : std::vector(clients_)) {
                client->close(websocketpp::close::status::going_away, "the bridge is stopping", ignored);
            }
            endpoint_.set_timer(100, [this](auto&&) { io_.stop(); });
        });
        thread_.join();
    }

    void publish(Frame message) {
        asio::post(io_, [this, message = std::move(message)] {
            for (const Connection& client : clients_) send(client, message);
            if (message->get_opcode() != frame::opcode::binary) return;
            backlog_.emplace_back(Clock::now(), message);
            while (age_s(backlog_.front().first) > longest_backlog_s) backlog_.pop_front();
        });
    }

    [[nodiscard]] const asio::ip::tcp::endpoint& local() const { return local_; }
    [[nodiscard]] std::size_t client_count() const { return client_count_; }

private:
    static double age_s(Clock::time_point time) { return std::chrono::duration<double>(Clock::now() - time).count(); }

    Connection connection(const Handle& handle) { return endpoint_.get_con_from_hdl(handle); }

    void run() {
        while (!io_.stopped()) {
            try {
                io_.run();
            } catch (const std::exception& error) {
                // One bad request must not end the service for everyone else.
                std::fprintf(stderr, "navwatch: a request failed: %s\n", error.what());
            }
        }
    }

    void accept(const Connection& newcomer) {
        const auto gone = [](const Handle& handle) { return handle.expired(); };
        connections_.erase(std::remove_if(connections_.begin(), connections_.end(), gone), connections_.end());
        std::error_code ignored;
        if (connections_.size() >= most_connections) {
            newcomer->get_raw_socket().close(ignored);
            return;
        }
        connections_.push_back(newcomer);
        newcomer->get_raw_socket().set_option(asio::ip::tcp::no_delay(true), ignored);
        // Left to itself, the kernel would queue megabytes more for a stalled client.
        newcomer->get_raw_socket().set_option(asio::socket_base::send_buffer_size(128 * 1024), ignored);
    }

    bool admit(const Connection& newcomer) {
        std::optional<Response> refusal = handler_->refuse_socket(request_of(newcomer));
        if (newcomer->get_request_header("Sec-WebSocket-Version") != "13") {
            refusal = Response{400, {}, "Only WebSocket version 13 is spoken here.\n"};
        } else if (!refusal && clients_.size() >= most_clients) {
            refusal = Response{503, {}, "The bridge has as many clients as it takes.\n"};
        }
        if (refusal) set_response(newcomer, *refusal);
        return !refusal;
    }

    void welcome(const Connection& client) {
        clients_.push_back(client);
        client_count_ = clients_.size();
        const Greeting greeting = handler_->greet(request_of(client));
        send(client, make_frame(frame::opcode::text, greeting.text));
        for (const auto& [time, message] : backlog_) {
            if (age_s(time) < greeting.backlog_s) send(client, message);
        }
    }

    void forget(const Connection& client) {
        clients_.erase(std::remove(clients_.begin(), clients_.end(), client), clients_.end());
        client_count_ = clients_.size();
    }

    asio::io_context io_;
    Endpoint endpoint_;
    asio::ip::tcp::endpoint local_;
    Handler* handler_ = nullptr;
    std::vector<Handle> connections_;
    std::vector<Connection> clients_;
    std::atomic<std::size_t> client_count_ = 0;
    std::deque<std::pair<Clock::time_point, Frame>> backlog_;
    std::thread thread_;
};

WebServer::WebServer(const std::string& address, std::uint16_t port) : impl_(std::make_unique<Impl>(address, port)) {}
WebServer::~WebServer() = default;

void WebServer::start(Handler& handler) {
    impl_->start(handler);
}

void WebServer::stop() {
    impl_->stop();
}

std::uint16_t WebServer::port() const {
    return impl_->local().port();
}

bool WebServer::is_loopback() const {
    return impl_->local().address().is_loopback();
}

std::size_t WebServer::clients() const {
    return impl_->client_count();
}

void WebServer::publish_text(const std::string& text) {
    impl_->publish(make_frame(frame::opcode::text, text));
}

void WebServer::publish_binary(const std::string& bytes) {
    impl_->publish(make_frame(frame::opcode::binary, bytes));
}

}  // namespace navwatch::bridge
