#pragma once

#include <filesystem>
#include <thread>

#include "bridge/ship/backlog.hpp"
#include "core/message/message.hpp"

namespace navwatch::bridge::ship {

/// Saves NAVDAT files and NAVTEX texts for other programs. A file appears whole or not at all, and replaces none.
/// The writing is done by a thread, because the folder may be on a network.
class Folder {
public:
    explicit Folder(std::filesystem::path path);

    void add(const Message& message);

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    [[nodiscard]] Health health() const { return backlog_.health(); }

private:
    void run(const std::stop_token& stop);
    bool catch_up();
    void save(const Message& message) const;

    std::filesystem::path path_;
    Backlog<Message> backlog_;
    std::jthread thread_;
};

}  // namespace navwatch::bridge::ship
