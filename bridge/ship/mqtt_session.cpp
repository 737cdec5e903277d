#include "bridge/ship/mqtt_session.hpp"

#include <fmt/format.h>
#include <mosquitto.h>
#include <poll.h>

#include <fstream>
#include <stdexcept>

#include "bridge/ship/health.hpp"

namespace navwatch::bridge::ship {
namespace {

constexpr int at_least_once = 1;
constexpr int keep_alive_s = 30;

const char* or_none(const std::string& text) {
    return text.empty() ? nullptr : text.c_str();
}

mosquitto* new_client(const MqttSettings& settings, void* session) {
    [[maybe_unused]] static const int once = mosquitto_lib_init();
    mosquitto* client = mosquitto_new(or_none(settings.client_id), true, session);
    if (client == nullptr) fail("cannot start an MQTT client");
    return client;
}

std::ifstream open_to_read(const std::string& path) {
    std::ifstream file(path);
    if (!file) fail("cannot read " + path);
    return file;
}

}  // namespace

MqttSession::MqttSession(const MqttSettings& settings, const Publication& last_will)
    : topic_(settings.topic + "/"), client_(new_client(settings, this), mosquitto_destroy) {
    listen_to_library();
    log_in(settings);
    if (settings.tls) secure(*settings.tls);
    require(mosquitto_will_set(client_.get(), (topic_ + last_will.subtopic).c_str(),
                               static_cast<int>(last_will.payload.size()), last_will.payload.data(), at_least_once,
                               last_will.retained),
            "cannot use that topic");
    // The blocking call would hold up the end of the program for minutes if the broker were out of reach.
    require(mosquitto_connect_async(client_.get(), settings.host.c_str(), settings.port, keep_alive_s),
            "cannot connect");
}

void MqttSession::serve() {
    // During a TLS handshake, libmosquitto 2.0 does not notice that the connection has been refused.
    pollfd socket{.fd = mosquitto_socket(client_.get())};
    const bool hung_up = poll(&socket, 1, 0) > 0;
    const int result = mosquitto_loop(client_.get(), 100, 1);
    if (connect_result_.value_or(0) != 0) throw std::runtime_error(mosquitto_connack_string(*connect_result_));
    require(result, is_accepted() ? "the connection was lost" : "cannot connect");
    if (hung_up && !is_accepted()) throw std::runtime_error("cannot connect: no broker answers there");
}

void MqttSession::publish(const Publication& publication) {
    int id = 0;
    require(mosquitto_publish(client_.get(), &id, (topic_ + publication.subtopic).c_str(),
                              static_cast<int>(publication.payload.size()), publication.payload.data(), at_least_once,
                              publication.retained),
            "cannot publish");
    unacknowledged_.insert(id);
}

void MqttSession::disconnect() {
    mosquitto_disconnect(client_.get());
}

void MqttSession::log_in(const MqttSettings& settings) {
    std::string password = settings.password;
    if (!settings.password_file.empty()) {
        std::getline(open_to_read(settings.password_file), password);
        if (password.ends_with('\r')) password.pop_back();
    }
    require(mosquitto_username_pw_set(client_.get(), or_none(settings.username), or_none(password)),
            "cannot use that user name");
}

void MqttSession::secure(const TlsSettings& tls) {
    // The library calls any file that it cannot read an invalid argument.
    for (const std::string& path : {tls.ca_file, tls.certificate_file, tls.key_file}) {
        if (!path.empty()) open_to_read(path);
    }
    const auto no_passphrase = [](char*, int, int, void*) { return 0; };  // Or OpenSSL would ask at the terminal.
    require(mosquitto_tls_set(client_.get(), or_none(tls.ca_file), tls.ca_file.empty() ? "/etc/ssl/certs" : nullptr,
                              or_none(tls.certificate_file), or_none(tls.key_file), no_passphrase),
            "cannot set up TLS");
}

void MqttSession::listen_to_library() {
    mosquitto_connect_callback_set(client_.get(), [](mosquitto*, void* self, int result) {
        static_cast<MqttSession*>(self)->connect_result_ = result;
    });
    mosquitto_publish_callback_set(client_.get(), [](mosquitto*, void* self, int id) {
        static_cast<MqttSession*>(self)->unacknowledged_.erase(id);
    });
    mosquitto_log_callback_set(client_.get(), [](mosquitto*, void* self, int level, const char* text) {
        std::string& first = static_cast<MqttSession*>(self)->library_error_;
        if (level == MOSQ_LOG_ERR && first.empty()) first = text;
    });
}

void MqttSession::require(int result, const std::string& what) const {
    if (result == MOSQ_ERR_SUCCESS) return;
    // Only the library's log says what is wrong with a certificate.
    throw std::runtime_error(
        fmt::format("{}: {}", what, library_error_.empty() ? mosquitto_strerror(result) : library_error_));
}

}  // namespace navwatch::bridge::ship
