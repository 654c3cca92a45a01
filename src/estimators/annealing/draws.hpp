// The draws that decide a move.
#pragma once

#include <cmath>

#include "code/random.hpp"

namespace bfmax::annealing {

inline double open_unit(RandomStream& random) {
  return (random.next_32() + 0.5) * 0x1p-32;
}

/// Metropolis takes a move that costs less than this.
inline double exponential(RandomStream& random) {
  return -std::log(open_unit(random));
}

}  // namespace bfmax::annealing
