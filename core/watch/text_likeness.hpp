#pragma once

#include "core/message/navtex.hpp"

namespace navwatch::watch {

/// Whether two NAVTEX texts differ by no more than their errors explain. Two clean texts must be equal, as a reissue
/// may change one digit. A text that lacks its end is compared with the start of the other.
bool texts_agree(const NavtexContent& a, const NavtexContent& b);

}  // namespace navwatch::watch
