#pragma once

namespace navwatch::cli {

/// From here on the first Ctrl-C or SIGTERM only asks for a stop, so that what is on its way is not lost. The second
/// ends the program.
void catch_stop_signals();

/// The signal that asked, or 0. For any thread.
int stop_signal();

}  // namespace navwatch::cli
