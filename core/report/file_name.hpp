#pragma once

#include <string>

#include "core/message/message.hpp"

namespace navwatch::report {

/// The name under which a message is saved: "navdat-03-0085-02-017.txt", "navtex-EA01_2.simulated.incomplete.txt".
/// Of received text it holds only ASCII letters and digits. A saved file loses its labels, so the name keeps them.
std::string file_name(const Message& message, int copy = 1);

}  // namespace navwatch::report
