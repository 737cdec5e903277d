#include "bridge/ship/folder.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include <cstdio>
#include <random>

#include "core/report/file_name.hpp"
#include "host/descriptor.hpp"

namespace navwatch::bridge::ship {
namespace {

std::string_view saved_bytes(const Message& message) {
    if (const auto* navtex = std::get_if<NavtexContent>(&message.content)) return navtex->text;
    const auto& data = std::get<NavdatContent>(message.content).data;
    return {reinterpret_cast<const char*>(data.data()), data.size()};
}

/// A hidden file that is removed unless it has been given its name.
class Draft {
public:
    explicit Draft(const std::filesystem::path& folder)
        : path_(folder / fmt::format(".navwatch-{:08x}.part", std::random_device()())),
          file_(open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666)) {
        if (file_.get() < 0) fail("cannot write");
    }

    ~Draft() { unlink(path_.c_str()); }

    void write(std::string_view bytes) const {
        if (const int error = host::write_all(file_.get(), bytes)) fail("cannot write", error);
        if (fsync(file_.get()) != 0) fail("cannot write");
    }

    /// False if the name is taken.
    [[nodiscard]] bool publish(const std::filesystem::path& name) const {
        if (renameat2(AT_FDCWD, path_.c_str(), AT_FDCWD, name.c_str(), RENAME_NOREPLACE) == 0) return true;
        if ((errno == EINVAL || errno == ENOSYS) && link(path_.c_str(), name.c_str()) == 0) return true;  // As on NFS.
        if (errno != EEXIST) fail("cannot name a file");
        return false;
    }

private:
    std::filesystem::path path_;
    host::Descriptor file_;
};

}  // namespace

Folder::Folder(std::filesystem::path path)
    : path_(std::move(path)), thread_([this](const std::stop_token& stop) { run(stop); }) {}

void Folder::add(const Message& message) {
    if (message.system() != System::dsc) backlog_.add(message, saved_bytes(message).size());
}

void Folder::run(const std::stop_token& stop) {
    Backoff backoff;
    while (!stop.stop_requested()) {
        if (catch_up()) {
            backoff.succeeded();
            backlog_.wait_for_work(stop);
        } else {
            backlog_.pause(stop, backoff.failed());
        }
    }
    catch_up();
}

bool Folder::catch_up() {
    try {
        std::error_code error;
        std::filesystem::create_directories(path_, error);
        if (error) fail("cannot make the folder", error.value());
        while (const auto message = backlog_.front()) {
            save(*message);
            backlog_.done(message);
        }
        backlog_.report("");
        return true;
    } catch (const std::runtime_error& error) {
        backlog_.report(error.what());
        return false;
    }
}

void Folder::save(const Message& message) const {
    const Draft draft(path_);
    draft.write(saved_bytes(message));
    int copy = 1;
    while (!draft.publish(path_ / report::file_name(message, copy))) ++copy;
    fsync(host::Descriptor(open(path_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)).get());
}

}  // namespace navwatch::bridge::ship
