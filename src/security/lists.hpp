// What the algorithms share: the model of Esser and Bellini, "Syndrome Decoding Estimator"
// (PKC 2022). Every size and cost is a base-2 logarithm.
#pragma once

#include <optional>

#include "numeric/log_math.hpp"
#include "security/instance.hpp"

namespace bfmax {

/// The window sizes l from `low` to `high`. For one size an algorithm gives its exact cost; for
/// several, a cost that none of them can beat, which lets the optimiser skip them all.
struct Windows {
  int low = 0;
  int high = 0;

  [[nodiscard]] bool is_single() const { return low == high; }
};

/// One permutation of the columns.
struct Iteration {
  double good = 0;           // error patterns that it would find
  double work = -infinity;   // besides the elimination
  double lists = -infinity;  // memory
};

/// Nothing when the tuning is impossible. `tuning.l` is ignored in favour of `windows`.
using IterationCost = std::optional<Iteration> (*)(const Instance&, const IsdParameters& tuning,
                                                   Windows windows);

// Rounding to integers is part of the model. Exact integers occur, hence the guard.
inline constexpr double rounding_guard = 1e-7;
inline constexpr double rounded_below = 40;

inline double log2_floor(double x) {
  return x < rounded_below ? std::log2(std::floor(std::exp2(x) + rounding_guard)) : x;
}

/// At least 1.
inline double log2_ceil(double x) {
  if (x <= 0) return 0;
  return x < rounded_below ? std::log2(std::ceil(std::exp2(x) - rounding_guard)) : x;
}

inline int whole_bits(double x) {
  return static_cast<int>(std::ceil(std::max(x, 0.0) - rounding_guard));
}

/// Matching two lists on `bits` positions.
inline double join_cost(double list, int bits) {
  return list == 0 ? 0 : log2_add(list + 1, log2_floor(2 * list - bits));
}

/// Finding the pairs at a given distance on `bits` positions, after Indyk and Motwani.
inline double neighbour_cost(double list, int bits, int distance) {
  if (distance == 0) return join_cost(list, bits);
  const int sampled = std::max(0, std::min(whole_bits(list), bits - 2 * distance));
  const double rounds = log2_binomial(bits, sampled) - log2_binomial(bits - distance, sampled);
  return log2_floor(rounds) + join_cost(list, sampled);
}

/// No match of two lists costs less than reading them.
inline double reading_cost(double list) {
  return list == 0 ? 0 : list + 1;
}

}  // namespace bfmax
