#include <map>
#include <stdexcept>

#include "bridge/ship/address.hpp"
#include "bridge/ship/connection.hpp"
#include "bridge/ship/link.hpp"

namespace navwatch::bridge::ship {
namespace {

/// Each client gets what is sent while it is connected, through a queue of its own.
class TcpListener : public Link {
public:
    explicit TcpListener(const PortSettings& settings)
        : address_(numeric_address(settings.host, settings.port).value()) {}

    void send(const Parcel& parcel, std::optional<Peer> peer) override {
        for (auto& [id, client] : clients_) {
            if (!peer || peer == id) client.outbox.add(parcel);
        }
    }

    [[nodiscard]] std::optional<int> listening_port() const override { return port_; }

    [[nodiscard]] std::optional<std::size_t> clients() const override {
        return std::ranges::count_if(clients_, [](const auto& client) { return client.second.speaks; });
    }

private:
    static constexpr std::size_t most_clients = 32;

    struct Client {
        Client(host::Descriptor socket, Peer peer, Health& health)
            : connection(std::move(socket), peer), outbox(health) {}

        Connection connection;
        Outbox outbox;
        bool speaks = true;  ///< One that has closed its half may still listen. Only a write can tell.
    };

    bool open(double /*steady_s*/, News& /*news*/) override {
        socket_.emplace(open_socket(address_, SOCK_STREAM));
        port_ = bind_socket(*socket_, address_);
        if (listen(socket_->get(), most_clients) != 0) fail("cannot listen");
        return true;
    }

    void exchange(News& news) override {
        accept_clients(news);
        for (auto client = clients_.begin(); client != clients_.end();) {
            client = serve(client->second, news) ? std::next(client) : clients_.erase(client);
        }
    }

    void close() override {
        socket_.reset();
        port_.reset();
    }

    void accept_clients(News& news) {
        for (std::size_t count = 0; count < most_clients; ++count) {
            host::Descriptor socket(accept4(socket_->get(), nullptr, nullptr, SOCK_NONBLOCK | SOCK_CLOEXEC));
            if (socket.get() < 0) return;
            if (clients_.size() == most_clients) {
                std::erase_if(clients_, [](const auto& client) { return !client.second.speaks; });
            }
            if (clients_.size() == most_clients) continue;
            keep_alive(socket);
            const Peer peer = ++last_peer_;
            clients_.try_emplace(peer, std::move(socket), peer, counts());
            news.joined.push_back(peer);
        }
    }

    /// False if the client is to be dropped.
    static bool serve(Client& client, News& news) {
        try {
            std::vector<Heard> heard;
            if (client.speaks) client.speaks = client.connection.read(heard);
            for (Heard& each : heard) {
                // Any web page can make a browser post lines to a local port, and so could acknowledge an alarm.
                if (each.line.ends_with(" HTTP/1.1") || each.line.starts_with("Host: ")) return false;
                news.heard.push_back(std::move(each));
            }
            client.connection.write(client.outbox);
            return true;
        } catch (const std::runtime_error&) {
            return false;
        }
    }

    Address address_;
    std::optional<host::Descriptor> socket_;
    std::optional<int> port_;
    std::map<Peer, Client> clients_;
    Peer last_peer_ = 0;
};

}  // namespace

std::unique_ptr<Link> make_tcp_listener(const PortSettings& settings) {
    return std::make_unique<TcpListener>(settings);
}

}  // namespace navwatch::bridge::ship
