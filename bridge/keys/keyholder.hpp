#pragma once

#include <utility>
#include <vector>

#include "bridge/keys/key_folder.hpp"
#include "core/trust/gate.hpp"

namespace navwatch::bridge {

/// The running bridge's keys and updates. It follows their folder, so `navwatch keys` needs no restart.
class Keyholder {
public:
    Keyholder(const std::filesystem::path& data_folder, KeyFolder::Complain log);
    Keyholder(const Keyholder&) = delete;

    [[nodiscard]] const trust::Gate& gate() const { return gate_; }
    [[nodiscard]] const trust::Holdings& holdings() const { return holdings_; }

    /// Reads the folder, at first and when it has changed. Says whether the holdings may have, since the last call.
    bool refresh();

private:
    void keep(const trust::Update& update);

    KeyFolder folder_;
    KeyFolder::Complain log_;
    std::optional<std::string> fingerprint_;
    trust::Holdings holdings_;
    trust::Gate gate_;
    bool updated_ = false;
};

}  // namespace navwatch::bridge
