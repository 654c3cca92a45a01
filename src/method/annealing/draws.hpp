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

/// Whether `exponential` is over the charge.
inline bool pays(double charge, RandomStream& random) {
  if (charge <= 0) return true;
  const double draw = open_unit(random);
  // Mostly the start of the series tells.
  return draw * (1 + charge * (1 + charge / 2)) < 1 && draw < std::exp(-charge);
}

}  // namespace bfmax::annealing
