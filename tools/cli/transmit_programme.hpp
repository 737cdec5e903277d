#pragma once

#include <string>
#include <vector>

#include "core/shore/programme.hpp"
#include "tools/cli/transmit_run.hpp"

namespace navwatch::cli {

struct GatheredProgramme {
    shore::Programme programme;
    std::vector<std::string> files;  ///< All that were read for it.
};

/// The programme file, if there is one, with the command line's messages added and its flags laid over it.
GatheredProgramme gather_programme(const TransmitJob& job);

}  // namespace navwatch::cli
