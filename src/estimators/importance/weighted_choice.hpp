// Random choices in proportion to weights.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>

#include "code/random.hpp"

namespace bfmax {

/// Turns base-2 logarithms of weights into running sums, on a scale of its own.
inline void to_running_sums(std::span<double> weights) {
  const double scale = std::ranges::max(weights);
  double sum = 0;
  for (double& weight : weights) weight = sum += std::exp2(weight - scale);
}

inline std::size_t choose(RandomStream& random, std::span<const double> sums) {
  const double point = random.unit() * sums.back();
  if (sums.size() > 64) return std::ranges::upper_bound(sums, point) - sums.begin();
  return std::ranges::count_if(sums, [point](double sum) { return sum <= point; });  // no branches
}

/// The chance that `choose` returns this index.
inline double chance_of(std::size_t index, std::span<const double> sums) {
  return (sums[index] - (index == 0 ? 0 : sums[index - 1])) / sums.back();
}

struct Selection {
  std::size_t index = 0;
  double log2_weight = 0;
};

/// Keeps one of several independent draws from one law, in proportion to their scores. With the
/// weight, which is their mean score over its own, the one that is kept follows that law again.
inline Selection select(RandomStream& random, std::span<double> log2_scores) {
  to_running_sums(log2_scores);
  const std::size_t index = choose(random, log2_scores);
  return {index,
          -std::log2(chance_of(index, log2_scores) * static_cast<double>(log2_scores.size()))};
}

}  // namespace bfmax
