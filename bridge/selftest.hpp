#pragma once

#include <filesystem>
#include <vector>

#include "core/selftest/selftest.hpp"

namespace navwatch::bridge {

/// Stores the messages in a scratch store on the data folder's disk, and reads them back after closing it. Then checks
/// the real store and the settings, if there are any, without adding to them.
selftest::Step test_store(const std::vector<Message>& messages, const std::filesystem::path& data_folder);

/// Checks that the page is in the program, with all that it loads first. Only a browser can show that it draws.
selftest::Step test_display();

}  // namespace navwatch::bridge
