#include "tools/cli/keys_actions.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include <charconv>
#include <stdexcept>

#include "bridge/clock.hpp"
#include "bridge/keys/key_folder.hpp"
#include "bridge/keys/sodium.hpp"
#include "core/trust/finding.hpp"
#include "core/trust/seal.hpp"
#include "host/descriptor.hpp"
#include "host/whole_file.hpp"
#include "tools/cli/data_folder.hpp"
#include "tools/cli/terminal.hpp"

namespace navwatch::cli {
namespace {

using bridge::sodium;

constexpr mode_t secret_mode = 0600;
constexpr mode_t public_mode = 0666;

std::string read_input(const std::string& path) {
    constexpr std::size_t most_bytes = 16 << 20;  // More than NAVDAT can send.
    std::optional<std::string> bytes = host::read_whole_file(path == "-" ? "/dev/stdin" : path, most_bytes);
    if (!bytes) throw std::invalid_argument(fmt::format("there is no file {}", path));
    if (bytes->empty()) throw std::invalid_argument(fmt::format("{} is empty", path));
    return std::move(*bytes);
}

void write_new_file(const std::string& path, std::string_view bytes, mode_t mode) {
    if (path == "-") return Terminal().print(isatty(STDOUT_FILENO) == 1 ? printable_text(bytes) : bytes);
    const host::Descriptor file(::open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode));
    int error = file.get() < 0 ? errno : host::write_all(file.get(), bytes);
    if (error == 0 && ::fsync(file.get()) != 0) error = errno;
    if (error == 0) return;
    if (file.get() >= 0) ::unlink(path.c_str());
    throw std::system_error(error, std::generic_category(), "cannot make " + path);
}

void tell(const std::string& line) {
    Terminal().print(printable_line(line) + '\n');
}

void complain(const std::string& line) {
    Terminal().note("navwatch: " + line);
}

/// Runs `action`, and puts the file's name before what it complains of.
template <typename Action>
auto concerning(const std::string& path, Action action) {
    try {
        return action();
    } catch (const std::invalid_argument& error) {
        throw std::invalid_argument(fmt::format("{}: {}", path, error.what()));
    }
}

std::uint64_t read_serial(const std::string& typed) {
    if (typed.empty()) return static_cast<std::uint64_t>(bridge::now_unix_s());
    std::uint64_t serial = 0;
    const auto [end, error] = std::from_chars(typed.data(), typed.data() + typed.size(), serial);
    if (error != std::errc() || *end != '\0' || serial > trust::last_serial) {
        throw std::invalid_argument(fmt::format("--serial must be a whole number from 0 to {}", trust::last_serial));
    }
    return serial;
}

}  // namespace

trust::Holdings gather_holdings(const std::filesystem::path& data_folder, const std::vector<std::string>& key_files) {
    trust::Holdings holdings;
    try {
        holdings = bridge::KeyFolder(data_folder_or_default(data_folder)).read(complain);
    } catch (const std::invalid_argument&) {
        holdings = {};  // A user with no home has installed nothing.
    }
    for (const std::string& path : key_files) {
        const trust::Key key = bridge::read_key_file(path);
        concerning(path, [&] { holdings.add(key); });
    }
    return holdings;
}

void generate_key(const KeysJob& job) {
    const std::filesystem::path path = job.out;
    const auto kind = job.kind == "signing" ? trust::KeyKind::signing : trust::KeyKind::message;
    const std::string public_path = std::filesystem::path(path).replace_extension(".pub");
    if (path == "-" || path == public_path)
        throw std::invalid_argument("a secret key needs a file of its own, such as fleet.key");
    if (kind == trust::KeyKind::signing && std::filesystem::exists(public_path)) {
        throw std::invalid_argument(fmt::format("cannot make {}: it exists", public_path));
    }
    const trust::Key key =
        make_key(sodium(), kind, job.name.empty() ? path.stem().string() : job.name, bridge::random_key_bytes());
    write_new_file(path, key_file(key), secret_mode);
    if (kind == trust::KeyKind::message) {
        return tell(fmt::format("The key {} is in {}. Keep it secret, and install it in each receiver that may read.",
                                key.label(), job.out));
    }
    write_new_file(public_path, key_file(public_half(sodium(), key)), public_mode);
    tell(fmt::format("The key {} is in {}. Keep that secret, and install {} in receivers.", key.label(), job.out,
                     public_path));
}

void install_files(const KeysJob& job) {
    const bridge::KeyFolder folder(data_folder_or_default(job.data_folder));
    trust::Holdings holdings = folder.read(complain);
    for (const std::string& path : job.files) {
        const std::string file = read_input(path);
        const trust::Installation done = concerning(path, [&] { return install_file(sodium(), holdings, file); });
        if (done.key) folder.save(*done.key);
        if (done.update) folder.save(*done.update);
        tell(done.text);
    }
}

void list_keys(const KeysJob& job) {
    const bridge::KeyFolder folder(data_folder_or_default(job.data_folder));
    const trust::Holdings holdings = folder.read(complain);
    if (job.json) return Terminal().print(printable_json(report::dump(to_json(holdings))) + '\n');
    if (holdings.keys().empty()) tell(fmt::format("No keys are installed in {}.", folder.path().string()));
    for (const trust::Key& key : holdings.keys()) {
        tell(fmt::format("{}  {:<9}  {}", trust::to_hex(key.id), to_string(key.kind), key.name));
        for (const trust::Update& update : holdings.updates()) {
            if (update.key_id != key.id) continue;
            tell(fmt::format("    update {} of the table of {}, rows: {}", update.serial, to_string(update.table),
                             update.rows()));
        }
    }
}

void remove_key(const KeysJob& job) {
    const bridge::KeyFolder folder(data_folder_or_default(job.data_folder));
    std::vector<trust::Key> meant = folder.read(complain).keys();
    std::erase_if(meant,
                  [&](const trust::Key& key) { return key.name != job.name && trust::to_hex(key.id) != job.name; });
    if (meant.empty())
        throw std::invalid_argument(fmt::format("no key {} is installed (see navwatch keys list)", job.name));
    if (meant.size() > 1)
        throw std::invalid_argument(fmt::format("several keys are called {}: give the identifier", job.name));
    folder.remove(meant.front());
    tell(fmt::format("The key {} is removed.", meant.front().label()));
}

void seal_file(const KeysJob& job) {
    const trust::Key key = bridge::read_key_file(job.key);
    write_new_file(job.out, seal(sodium(), key, read_input(job.file)), public_mode);
}

void open_file(const KeysJob& job) {
    const trust::Finding finding =
        examine_sealed(sodium(), gather_holdings(job.data_folder, job.files), read_input(job.file));
    if (finding.outcome != trust::Finding::Outcome::decrypted)
        throw std::invalid_argument(job.file + ": " + finding.text);
    write_new_file(job.out, finding.plain, secret_mode);
}

void sign_table(const KeysJob& job) {
    const trust::Key key = bridge::read_key_file(job.key);
    require_kind(key, trust::KeyKind::signing);
    const auto table = job.kind == "stations" ? trust::Table::stations : trust::Table::subjects;
    const std::uint64_t serial = read_serial(job.serial);
    const std::string csv = read_input(job.file);
    write_new_file(job.out, concerning(job.file, [&] { return sign_update(sodium(), key, table, serial, csv); }),
                   public_mode);
}

}  // namespace navwatch::cli
