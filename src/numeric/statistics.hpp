// Confidence intervals, two-sided and at 95% unless another tail is given.
#pragma once

#include <cstdint>
#include <span>

namespace bfmax {

inline constexpr double usual_tail = 0.025;

/// The share of that tail for the j-th attempt at an upper limit, counted from 1. They add up to
/// the whole, which is what the number 0 gets: an interval that is no attempt at a verdict.
constexpr double tail_of_attempt(int j) {
  return j == 0 ? usual_tail : usual_tail / j / (j + 1);
}

struct ProbabilityRange {
  double low = 0;
  double high = 1;
};

/// Clopper and Pearson's exact interval. It stays valid when a run ends at a set number of
/// failures: the lower limit is then exact and the upper one conservative.
ProbabilityRange clopper_pearson(std::uint64_t failures, std::uint64_t trials,
                                 double tail = usual_tail);

/// The upper quantile of Student's t distribution.
double student_quantile(double degrees_of_freedom, double tail = usual_tail);

/// A lower limit on p, from values that are never negative and whose means, each given all earlier
/// ones, are at most p. It is too high with at most the chance `tail`, however heavy their tails
/// and however often it is looked at as they come in. All three are logarithms.
double log2_lower_limit(std::span<const double> log2_values, double tail);

}  // namespace bfmax
