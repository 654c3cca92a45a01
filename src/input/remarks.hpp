#pragma once

#include <string>
#include <vector>

namespace bfmax {

/// What a reader passed over or had to assume. The user is told all of it.
using Remarks = std::vector<std::string>;

}  // namespace bfmax
