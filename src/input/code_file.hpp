// A user's own code: circulant supports, or a matrix in MacKay's alist format.
#pragma once

#include <optional>
#include <string_view>

#include "simulation/experiment.hpp"

namespace bfmax {

/// Tells the two formats apart by their content. `r` serves for a key file that does not state it.
/// Errors name their line.
FixedCode parse_code_file(std::string_view bytes, std::optional<int> r = {});

}  // namespace bfmax
