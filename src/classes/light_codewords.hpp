// The failure classes take a key's lightest codewords to be those of weight 2v. One key may have
// lighter ones, as when its blocks share a factor.
#pragma once

#include <optional>

#include "code/key.hpp"

namespace bfmax::classes {

/// The weight of a codeword under 2v, if a greedy search finds one. Finding none proves nothing.
std::optional<int> lighter_codeword(const Key& key);

}  // namespace bfmax::classes
