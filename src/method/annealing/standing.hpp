// What the descents so far say of each stratum, and whether they can be trusted.
#pragma once

#include "method/annealing/batch.hpp"

namespace bfmax::annealing {

/// The most that the way back may lie above the way down. With normal log weights, they then
/// scatter by under 2 bits.
inline constexpr double largest_hysteresis = 2.5;

struct Standing {
  // The means of the logarithms, over the heavy batches' descents that went both ways.
  double log2_down = 0;
  double log2_back = 0;

  // The means over all batches that count.
  double log2_part = -infinity;
  double log2_left = -infinity;  // of what the descents that found no failure may have missed

  [[nodiscard]] double hysteresis() const { return log2_back - log2_down; }
  [[nodiscard]] bool agrees() const { return hysteresis() <= largest_hysteresis; }
  [[nodiscard]] double log2_midway() const { return (log2_down + log2_back) / 2; }

  /// Of the whole stratum; it errs high.
  [[nodiscard]] double log2_bound() const;
  /// What the upper limit must allow for, besides the part.
  [[nodiscard]] double log2_unmeasured() const;
};

/// By stratum; empty without a batch.
std::vector<Standing> standings_of(std::span<const Batch> batches);

}  // namespace bfmax::annealing
