#pragma once

#include <vector>

#include "core/navdat/conventions.hpp"

namespace navwatch::navdat {

/// The sixteen LDPC base matrices of M.2010-3 § 6.2 and 6.3: modes A and B, each bandwidth and each rate. Then the
/// two of JT/T B.5.3.
const std::vector<CodeTable>& built_in_codes();

}  // namespace navwatch::navdat
