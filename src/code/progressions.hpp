// Arithmetic progressions in a key's blocks, with any step coprime to r. A step and its negative
// are one witness.
#pragma once

#include "code/key_filter.hpp"

namespace bfmax {

/// The most positions of one block that form a progression.
Multiplicity longest_progression(const Key& key);

/// The length of the shortest progression that holds a whole block. No witness if that is longer
/// than `longest`.
Multiplicity shortest_window(const Key& key, int longest);

}  // namespace bfmax
