#include "bridge/keys/keyholder.hpp"

#include <fmt/format.h>

#include "bridge/keys/sodium.hpp"

namespace navwatch::bridge {

Keyholder::Keyholder(const std::filesystem::path& data_folder, KeyFolder::Complain log)
    : folder_(data_folder),
      log_(std::move(log)),
      gate_(sodium(), holdings_, [this](const trust::Update& update) { keep(update); }) {}

bool Keyholder::refresh() {
    std::string fingerprint = folder_.fingerprint();
    const bool changed = fingerprint != fingerprint_;
    if (changed) holdings_ = folder_.read(log_);
    fingerprint_ = std::move(fingerprint);
    return std::exchange(updated_, false) || changed;
}

void Keyholder::keep(const trust::Update& update) {
    updated_ = true;
    log_(fmt::format("Update {} of the table of {} has been received and installed.", update.serial,
                     to_string(update.table)));
    folder_.save(update);
}

}  // namespace navwatch::bridge
